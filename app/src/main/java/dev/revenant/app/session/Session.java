package dev.revenant.app.session;

import dev.revenant.agent.options.AgentOptions;
import dev.revenant.storage.model.HitId;
import dev.revenant.storage.store.Store;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;

/**
 * One recording, from its start in {@link Sessions} until it is closed. Any thread may call it.
 * Methods that throw {@link IOException}, and {@link #close}, may block; the message is for the
 * user.
 */
public final class Session implements AutoCloseable {
  private final SessionTrace trace;
  private final SessionTarget target;
  private final AgentOptions options;
  private final CompletableFuture<OptionalInt> finished = new CompletableFuture<>();

  Session(SessionTrace trace, SessionTarget target, AgentOptions options) {
    this.trace = trace;
    this.target = target;
    this.options = options;
    DaemonThreads.start("session", this::awaitEnd);
  }

  private void awaitEnd() throws InterruptedException {
    OptionalInt status = OptionalInt.empty();
    try {
      status = target.awaitEnd();
      trace.collector().close();
    } finally {
      finished.complete(status);
    }
  }

  /** The recording as it grows. The first call starts loading it; {@link #close} closes it. */
  public Store store() throws IOException {
    return trace.store();
  }

  /** The file that is being written. */
  public Path trace() {
    return trace.path();
  }

  public InetSocketAddress address() {
    return trace.collector().address();
  }

  /** The argument that makes a JVM started by hand join this recording. It holds the token. */
  public String agentArgument() throws IOException {
    return "-javaagent:" + Installation.agentJar() + "=" + options.format();
  }

  /** Completes once the trace has ended, with the exit status if a program was launched. */
  public CompletableFuture<OptionalInt> finished() {
    return finished.copy();
  }

  /** Lets the thread go on that the hit suspended. */
  public void resume(HitId hit) {
    trace.collector().resume(hit);
  }

  /**
   * Starts to end the recording, and returns at once. Attached and remote JVMs go on without their
   * guards. A launched program is asked to end, and killed on a second call or after ten seconds.
   */
  public void stop() {
    target.stop();
  }

  /** Copies the trace as it stands, replacing the target. A copy made before the end is cut off. */
  public void saveAs(Path target) throws IOException {
    trace.saveAs(target);
  }

  /** Stops, waits for the end, and deletes the store and a temporary trace. */
  @Override
  public void close() {
    if (!finished.isDone()) {
      stop();
    }
    finished.join();
    trace.close();
  }
}
