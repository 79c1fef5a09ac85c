package dev.revenant.app.session;

import java.util.OptionalInt;
import java.util.concurrent.CountDownLatch;

/** JVMs that someone else started, and that outlive the session. */
final class JoinedJvms implements SessionTarget {
  private final CountDownLatch stopped = new CountDownLatch(1);

  @Override
  public OptionalInt awaitEnd() throws InterruptedException {
    stopped.await();
    return OptionalInt.empty();
  }

  @Override
  public void stop() {
    stopped.countDown();
  }
}
