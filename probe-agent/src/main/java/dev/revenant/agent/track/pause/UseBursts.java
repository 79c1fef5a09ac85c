package dev.revenant.agent.track.pause;

import java.util.concurrent.TimeUnit;

/** Keeps one thread's tight loops from paying for a stack on every turn. */
final class UseBursts {
  private static final int SLOTS = 64;
  private static final int ADMITTED_AT_ONCE = 8;
  private static final long NANOS_BETWEEN_MORE = TimeUnit.MILLISECONDS.toNanos(1);

  private final long[] keys = new long[SLOTS];
  private final int[] admitted = new int[SLOTS];
  private final long[] latest = new long[SLOTS];

  /** Admits the first few calls of a method on an object, and then one in a millisecond. */
  boolean admit(long lifetime, String method) {
    long key = 31 * lifetime + method.hashCode();
    int slot = (int) (key & (SLOTS - 1));
    long now = System.nanoTime();
    if (keys[slot] != key) {
      keys[slot] = key;
      admitted[slot] = 0;
    }
    if (admitted[slot] < ADMITTED_AT_ONCE) {
      admitted[slot]++;
    } else if (now - latest[slot] < NANOS_BETWEEN_MORE) {
      return false;
    }
    latest[slot] = now;
    return true;
  }
}
