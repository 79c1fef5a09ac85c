package dev.revenant.agent;

import dev.revenant.agent.instrument.advice.Advisor;
import dev.revenant.agent.instrument.advice.Bridge;
import dev.revenant.agent.junit.FailureSettings;
import dev.revenant.agent.options.AgentOptions;
import dev.revenant.agent.options.Option;
import dev.revenant.agent.profile.Catalog;
import dev.revenant.agent.send.AgentThread;
import dev.revenant.agent.send.Console;
import dev.revenant.agent.send.Destination;
import dev.revenant.agent.send.Journal;
import dev.revenant.agent.send.Outbox;
import dev.revenant.agent.track.types.TrackingSettings;
import dev.revenant.agent.wire.Note;
import dev.revenant.agent.wire.stream.Control;
import dev.revenant.agent.wire.stream.StreamHeader;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** One recording of this JVM, from connecting until the program exits or the collector stops. */
final class JvmRecording implements Destination.Listener {
  private static final long TICK_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  /**
   * Tracing slows the calls on every object, and from here on more than walks slow those on few.
   */
  private static final int TOO_SPARSE_TO_TRACE = 64;

  private final AgentOptions options;
  private final TrackingSettings settings;
  private final Outbox outbox;
  private final Journal journal;
  private final Tracker tracker;
  private volatile boolean ending;
  private boolean over;

  JvmRecording(
      AgentOptions options,
      Catalog catalog,
      Instrumentation instrumentation,
      Bridge bridge,
      Advisor advisor)
      throws IOException {
    settings = TrackingSettings.of(options);
    this.options = options;
    Destination destination = Destination.open(options);
    outbox = new Outbox(destination, options.get(Option.WHEN_SLOW).orElse("wait").equals("wait"));
    journal = new Journal(outbox);
    tracker =
        new Tracker(
            settings,
            options.get(Option.HUNT),
            FailureSettings.of(options, destination.trace()),
            catalog,
            journal,
            instrumentation,
            bridge,
            advisor);
  }

  synchronized void start(boolean attached, JvmFlags flags) {
    long pid = ProcessHandle.current().pid();
    journal.note(
        new Note.Started(
            pid,
            mainClass(),
            System.getProperty("user.dir", ""),
            System.getProperty("java.version", ""),
            Duration.between(Instant.EPOCH, Instant.now()).toNanos() - journal.now(),
            attached,
            options.withoutDestination().format(),
            StreamHeader.VERSION,
            settings.sample(),
            flags.crashLog(pid)));
    outbox.start(this);
    journal.flush();

    if (options.get(Option.STACKS).orElse("on").equals("on")
        && settings.sample() < TOO_SPARSE_TO_TRACE
        && flags.allowTracing()) {
      tracker.traceLoopsOfTests();
      AgentThread.start("tracer", this::trace);
    }
    tracker.start(attached);
    AgentThread.start("ticker", () -> repeat(TICK_NANOS, tracker::tick));
  }

  @Override
  public void received(Control control) {
    if (control.kind() == Control.Kind.RESUME) {
      tracker.resume(control.value());
    } else if (control.kind() == Control.Kind.STOP) {
      detachSoon();
    }
  }

  @Override
  public void lost(String reason) {
    if (!ending) {
      Console.tell(reason + "; the recording ends and the program goes on");
    }
    detachSoon();
  }

  @Override
  public void full(String reason) {
    if (ending) {
      Console.tell(reason);
    } else {
      journal.warn(Note.Warning.Kind.UNGUARDED, "The recording ended early: " + reason + ".");
      lost(reason);
    }
  }

  /** Whether the recording is over. If it is just ending, this waits for that. */
  boolean awaitOver() {
    if (ending) {
      end(true);
    }
    return ending;
  }

  void exit() {
    ending = true;
    end(false);
  }

  /** On a thread of its own, because the caller's must go on reading receipts. */
  private void detachSoon() {
    if (!ending) {
      ending = true;
      AgentThread.start("detach", () -> end(true));
    }
  }

  private synchronized void end(boolean detached) {
    if (over) {
      return;
    }
    over = true;
    tracker.finish(detached ? Tracker.End.DETACH : Tracker.End.EXIT);
  }

  /** Seldom, because each rewriting of classes throws compiled code away. */
  private void trace() {
    repeat(3 * TICK_NANOS, tracker::traceHotStacks);
  }

  private void repeat(long pauseNanos, Runnable work) {
    while (!ending) {
      try {
        LockSupport.parkNanos(pauseNanos);
        // Some programs interrupt every thread, and parking would never work again.
        Thread.interrupted();
        work.run();
      } catch (OutOfMemoryError e) {
        // The program may free its heap again; what is buffered goes with a later tick.
      }
    }
  }

  /** Without the arguments, which may hold passwords: traces get passed around. */
  private static String mainClass() {
    String command = System.getProperty("sun.java.command", "");
    int jar = command.indexOf(".jar");
    boolean isJar =
        jar >= 0 && command.substring(0, jar + 4).equals(System.getProperty("java.class.path"));
    return isJar ? command.substring(0, jar + 4) : command.split(" ", 2)[0];
  }
}
