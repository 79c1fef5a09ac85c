package samples.netty;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;

/** Threads make buffers as fast as they can, and each releases the one that another made last. */
public final class Relay {
  public static final int THREADS = 12;
  public static final int BUFFERS_EACH = 5_000;

  private static final AtomicReference<ByteBuf> baton =
      new AtomicReference<>(Unpooled.EMPTY_BUFFER);

  private Relay() {}

  public static void main(String[] args) throws InterruptedException {
    Thread[] runners =
        Stream.generate(() -> new Thread(Relay::race)).limit(THREADS).toArray(Thread[]::new);
    Stream.of(runners).forEach(Thread::start);
    for (Thread runner : runners) {
      runner.join();
    }
    baton.get().release();
  }

  private static void race() {
    for (int i = 0; i < BUFFERS_EACH; i++) {
      ByteBuf own = Unpooled.buffer(8).retain();
      baton.getAndSet(own).release();
      own.release();
    }
  }
}
