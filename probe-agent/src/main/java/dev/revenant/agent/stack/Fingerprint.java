package dev.revenant.agent.stack;

/** A 128-bit hash that stands for a stack, so that the table holds no class or loader. */
final class Fingerprint {
  long high = 0x243f6a8885a308d3L;
  long low = 0x13198a2e03707344L;

  void add(long first, long second) {
    high = nextHigh(high, first, second);
    low = nextLow(low, high, second);
  }

  static long nextHigh(long high, long first, long second) {
    return Long.rotateLeft((high ^ first) * 0x9e3779b97f4a7c15L, 29) + second;
  }

  static long nextLow(long low, long high, long second) {
    return Long.rotateLeft((low ^ second) * 0xc2b2ae3d27d4eb4fL, 31) + high;
  }

  void add(String text) {
    for (int i = 0; i < text.length(); i++) {
      add(text.charAt(i), i);
    }
  }

  boolean isSameAs(Fingerprint other) {
    return high == other.high && low == other.low;
  }
}
