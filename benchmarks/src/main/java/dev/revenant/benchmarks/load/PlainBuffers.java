package dev.revenant.benchmarks.load;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.IntSupplier;

/** Prints the nanoseconds for each call in tight loops over direct buffers that nobody frees. */
public final class PlainBuffers {
  private static final int CALLS = 4_096;
  private static final long NANOS_EACH = 1_000_000_000;
  private static final ByteBuffer BUFFER = ByteBuffer.allocateDirect(CALLS * Integer.BYTES);

  @SuppressWarnings("UnusedVariable") // Writing to it keeps the loops from being compiled away.
  private static volatile int sink;

  private PlainBuffers() {}

  public static void main(String[] args) {

    print("slice", PlainBuffers::slice, NANOS_EACH);
    print("get", PlainBuffers::get, NANOS_EACH);
    print("put", PlainBuffers::put, NANOS_EACH);
    print("bulk get", PlainBuffers::copy, NANOS_EACH);
    long start = System.nanoTime();
    for (int i = 0; i < 5; i++) {
      sink = allocate();
    }
    System.out.printf("first allocations %.0f%n", (System.nanoTime() - start) / (5.0 * CALLS));
    print("allocate", PlainBuffers::allocate, 2 * NANOS_EACH);
  }

  /** The median of the rounds, which leaves out the compiler's start. */
  private static void print(String name, IntSupplier round, long nanos) {
    long[] times = new long[1 << 16];
    int rounds = 0;
    for (long end = System.nanoTime() + nanos; System.nanoTime() < end; rounds++) {
      long start = System.nanoTime();
      sink = round.getAsInt();
      times[rounds % times.length] = System.nanoTime() - start;
    }
    int kept = Math.min(rounds, times.length);
    Arrays.sort(times, 0, kept);
    System.out.printf("%s %.2f%n", name, times[kept / 2] / (double) CALLS);
  }

  private static int allocate() {
    int sum = 0;
    for (int i = 0; i < CALLS; i++) {
      sum += ByteBuffer.allocateDirect(64).capacity();
    }
    return sum;
  }

  private static int slice() {
    int sum = 0;
    for (int i = 0; i < CALLS; i++) {
      sum += BUFFER.slice(i, 8).get();
    }
    return sum;
  }

  private static int get() {
    int sum = 0;
    for (int i = 0; i < CALLS; i++) {
      sum += BUFFER.getInt(i * Integer.BYTES);
    }
    return sum;
  }

  private static int put() {
    BUFFER.clear();
    for (int i = 0; i < CALLS; i++) {
      BUFFER.putInt(i);
    }
    return BUFFER.position();
  }

  private static int copy() {
    byte[] bytes = new byte[256];
    for (int i = 0; i < CALLS; i++) {
      BUFFER.get(i, bytes, 0, 128 + (i & 127));
    }
    return bytes[0];
  }
}
