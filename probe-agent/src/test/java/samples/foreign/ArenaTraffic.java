package samples.foreign;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.CompletableFuture;
import samples.libraries.Busy;

/** Arenas of every kind, native calls, and a close that fails and is tried again. */
public final class ArenaTraffic {
  private static final MethodHandle STRLEN =
      Linker.nativeLinker()
          .downcallHandle(
              Linker.nativeLinker().defaultLookup().findOrThrow("strlen"),
              FunctionDescriptor.of(ValueLayout.JAVA_LONG, ValueLayout.ADDRESS));

  private static MemorySegment last;

  public static void main(String[] args) throws Exception {
    try (Arena shared = Arena.ofShared()) {
      MemorySegment totals = shared.allocate(ValueLayout.JAVA_LONG, 4);
      System.out.println(Busy.onThreads(worker -> measure(totals, worker)));
    }
    Arena.ofAuto().allocate(8).fill((byte) 1);
    Arena.global().allocate(8).fill((byte) 1);
    Arena confined = Arena.ofConfined();
    MemorySegment segment = confined.allocate(8);
    CompletableFuture.runAsync(confined::close).exceptionally(wrongThread -> null).join();
    System.out.println(segment.get(ValueLayout.JAVA_LONG, 0));
    confined.close();
    System.out.println(segment.scope().isAlive() + " " + segment.byteSize());
    // As a value, the segment of a closed arena is only a reference or an address.
    VarHandle field =
        MethodHandles.lookup().findStaticVarHandle(ArenaTraffic.class, "last", MemorySegment.class);
    field.set(segment);
    ValueLayout.ADDRESS.varHandle().set(Arena.ofAuto().allocate(ValueLayout.ADDRESS), 0L, segment);
    System.out.println(field.compareAndSet(segment, (MemorySegment) null) + " " + last);
  }

  private static long measure(MemorySegment totals, int worker) {
    for (int i = 0; i < 1_000; i++) {
      try (Arena arena = Arena.ofConfined()) {
        long length = (long) STRLEN.invokeExact(arena.allocateFrom("item " + i));
        long before = totals.getAtIndex(ValueLayout.JAVA_LONG, worker);
        totals.setAtIndex(ValueLayout.JAVA_LONG, worker, before + length);
        ValueLayout.JAVA_LONG.varHandle().getAndAdd(totals, 8L * worker, 1L);
      } catch (Throwable e) {
        throw new IllegalStateException(e);
      }
    }
    return totals.getAtIndex(ValueLayout.JAVA_LONG, worker);
  }
}
