package dev.revenant.storage.collect;

import dev.revenant.storage.model.HitId;
import dev.revenant.storage.trace.LiveTrace;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;

/** Records any number of JVMs into one trace file. All methods may be called from any thread. */
@SuppressWarnings("DoNotCallSuggester")
public final class Collector implements Closeable {
  private Collector() {}

  /** Creates the trace and listens. The exception's message is for the user. */
  public static Collector start(CollectorSettings settings, CollectorListener listener)
      throws IOException {
    throw new UnsupportedOperationException();
  }

  /** The address and the port that it really listens on. */
  public InetSocketAddress address() {
    throw new UnsupportedOperationException();
  }

  public String token() {
    throw new UnsupportedOperationException();
  }

  /** The file, for {@code Store.follow}. */
  public LiveTrace trace() {
    throw new UnsupportedOperationException();
  }

  /** The number of agents that are connected now. */
  public int connections() {
    throw new UnsupportedOperationException();
  }

  /** Lets the thread go on that the hit suspended. */
  public void resume(HitId hit) {
    throw new UnsupportedOperationException();
  }

  /** Waits until no agent is connected, and returns false if the time ran out first. */
  public boolean awaitIdle(Duration limit) throws InterruptedException {
    throw new UnsupportedOperationException();
  }

  /** Tells the agents to stop, waits a few seconds for their last frames, and ends the trace. */
  @Override
  public void close() {
    throw new UnsupportedOperationException();
  }
}
