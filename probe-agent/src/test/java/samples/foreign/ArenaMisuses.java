package samples.foreign;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import samples.Scenarios;

/** Bugs with arenas. It needs JDK 22, so it runs as a source file. */
public final class ArenaMisuses {
  public static void main(String[] args) {
    Scenarios.run(ArenaMisuses.class);
  }

  public static void readsSlice() {
    Arena arena = Arena.ofConfined(); // born
    MemorySegment slice = arena.allocate(64).asSlice(8);
    arena.close(); // freed
    slice.getAtIndex(ValueLayout.JAVA_INT, 1); // used
  }

  public static void readsWhileAnotherCloses() {
    Arena arena = Arena.ofShared(); // born
    MemorySegment ring = arena.allocate(64);
    new Thread(() -> arena.close()).start(); // freed
    while (true) {
      ring.get(ValueLayout.JAVA_LONG, 0); // used
    }
  }

  public static void writesThroughHandle() {
    Arena arena = Arena.ofConfined(); // born
    MemorySegment counter = arena.allocate(ValueLayout.JAVA_LONG);
    ValueLayout.JAVA_LONG.varHandle().set(counter, 0L, 1L);
    arena.close(); // freed
    ValueLayout.JAVA_LONG.varHandle().compareAndSet(counter, 0L, 1L, 2L); // used
  }

  public static void readsText() {
    Arena arena = Arena.ofConfined(); // born
    MemorySegment text = arena.allocateFrom("late");
    arena.close(); // freed
    text.getString(0); // used
  }

  public static void writesText() {
    Arena arena = Arena.ofConfined(); // born
    MemorySegment text = arena.allocate(8);
    arena.close(); // freed
    text.setString(0, "late"); // used
  }

  public static void copiesToArray() {
    Arena arena = Arena.ofConfined(); // born
    MemorySegment segment = arena.allocate(64);
    arena.close(); // freed
    segment.toArray(ValueLayout.JAVA_BYTE); // used
  }

  public static void copiesFromClosed() {
    Arena arena = Arena.ofConfined(); // born
    MemorySegment segment = arena.allocate(64);
    arena.close(); // freed
    MemorySegment.ofArray(new byte[64]).copyFrom(segment); // used
  }

  public static void allocatesLate() {
    Arena arena = Arena.ofConfined(); // born
    arena.close(); // freed
    arena.allocate(8); // used
  }

  public static void readsEscapedView() {
    Arena arena = Arena.ofConfined(); // born
    ByteBuffer view = arena.allocate(64).asByteBuffer();
    arena.close(); // freed
    view.getInt(); // used
  }

  public static void closesTwice() {
    Arena arena = Arena.ofShared(); // born
    arena.close(); // freed
    arena.close(); // used
  }

  public static void leaks() {
    Arena.ofShared().allocate(64);
  }
}
