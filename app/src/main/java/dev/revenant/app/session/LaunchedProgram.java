package dev.revenant.app.session;

import dev.revenant.app.launch.JvmLog;
import dev.revenant.app.launch.RollCall;
import dev.revenant.storage.collect.Collector;
import java.io.IOException;
import java.time.Duration;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicBoolean;

/** A program that the session started, and that it ends when it is stopped. */
final class LaunchedProgram implements SessionTarget {
  /** Ctrl-C reaches a program on the same terminal too; it gets this long to act on that alone. */
  private static final Duration OWN_ENDING = Duration.ofMillis(500);

  private static final Duration POLITE_ENDING = Duration.ofSeconds(10);
  private static final Duration STRAGGLERS = Duration.ofSeconds(3);

  private final ChildProcess child;
  private final Collector collector;
  private final RollCall rollCall;
  private final SessionListener listener;
  private final AtomicBoolean stopping = new AtomicBoolean();

  LaunchedProgram(
      ChildProcess child, Collector collector, RollCall rollCall, SessionListener listener) {
    this.child = child;
    this.collector = collector;
    this.rollCall = rollCall;
    this.listener = listener;
  }

  @Override
  public OptionalInt awaitEnd() throws InterruptedException {
    int status = child.awaitStatus();
    // Ctrl-C can end the command before it reaches us, so the first wait comes in any case.
    boolean idle = collector.awaitIdle(STRAGGLERS);
    if (stopping.get()) {
      end();
    } else if (!idle) {
      listener.warning("a JVM outlives the command; it goes on unrecorded");
    }
    noteUnrecordedJvms();
    return OptionalInt.of(status);
  }

  private void noteUnrecordedJvms() {
    try (rollCall) {
      for (JvmLog jvm : rollCall.unrecorded()) {
        collector.addUnrecorded(jvm.pid(), jvm.command(), jvm.javaVersion(), jvm.cause());
      }
    } catch (IOException e) {
      listener.warning("cannot tell whether every JVM was recorded: " + e.getMessage());
    }
  }

  @Override
  public void stop() {
    DaemonThreads.start("stop", stopping.getAndSet(true) ? child::kill : this::end);
  }

  private void end() throws InterruptedException {
    if (!child.awaitFamily(OWN_ENDING)) {
      child.terminate();
      if (!child.awaitFamily(POLITE_ENDING)) {
        child.kill();
      }
    }
  }
}
