package samples.foreign;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.util.concurrent.CompletableFuture;
import samples.libraries.Busy;

/** Arenas of every kind, native calls, and a close that fails and is tried again. */
public final class ArenaTraffic {
  private static final MethodHandle STRLEN =
      Linker.nativeLinker()
          .downcallHandle(
              Linker.nativeLinker().defaultLookup().findOrThrow("strlen"),
              FunctionDescriptor.of(ValueLayout.JAVA_LONG, ValueLayout.ADDRESS));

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
  }

  private static long measure(MemorySegment totals, int worker) {
    for (int i = 0; i < 1_000; i++) {
      try (Arena arena = Arena.ofConfined()) {
        long length = (long) STRLEN.invokeExact(arena.allocateFrom("item " + i));
        long before = totals.getAtIndex(ValueLayout.JAVA_LONG, worker);
        totals.setAtIndex(ValueLayout.JAVA_LONG, worker, before + length);
      } catch (Throwable e) {
        throw new IllegalStateException(e);
      }
    }
    return totals.getAtIndex(ValueLayout.JAVA_LONG, worker);
  }
}
