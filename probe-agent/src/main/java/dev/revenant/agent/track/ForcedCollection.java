package dev.revenant.agent.track;

import java.lang.ref.WeakReference;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * A garbage collection that really happens. JDK 17 ignores {@code System.gc()} while any thread is
 * in a critical native call, as the agent's own is while it compresses.
 */
final class ForcedCollection {
  private static final int MOST_ATTEMPTS = 200;
  private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(5);

  /** As with {@code -XX:+DisableExplicitGC}. Then it is not worth waiting for again. */
  private volatile boolean alwaysIgnored;

  void run() {
    for (int attempt = alwaysIgnored ? 1 : MOST_ATTEMPTS; attempt > 0; attempt--) {
      WeakReference<Object> canary = new WeakReference<>(new Object());
      System.gc();
      if (canary.refersTo(null)) {
        alwaysIgnored = false;
        return;
      }
      LockSupport.parkNanos(PAUSE_NANOS);
    }
    alwaysIgnored = true;
  }
}
