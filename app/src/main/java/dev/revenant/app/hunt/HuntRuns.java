package dev.revenant.app.hunt;

import dev.revenant.agent.options.Option;
import dev.revenant.agent.options.PausePlan;
import dev.revenant.app.launch.Program;
import dev.revenant.app.session.Session;
import dev.revenant.app.session.SessionSettings;
import dev.revenant.app.session.Sessions;
import dev.revenant.storage.db.ScratchFolder;
import dev.revenant.storage.model.recording.Progress;
import dev.revenant.storage.store.Store;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Records a hunt's runs one after another, each in the place of the one before. */
final class HuntRuns implements AutoCloseable {
  /**
   * A run that is over, and loaded. Its store lasts until the next run starts.
   *
   * @param overdue whether it had to be stopped
   */
  record EndedRun(Store store, int status, Duration took, boolean overdue) {}

  private final Program program;
  private final SessionSettings settings;
  private final HuntListener listener;
  private volatile @Nullable Session current;
  private volatile boolean stopped;
  private int count;

  HuntRuns(Program program, SessionSettings settings, HuntListener listener) {
    this.program = program;
    this.settings = settings;
    this.listener = listener;
  }

  /** Runs the program to its end, or stops it at the limit. */
  EndedRun next(PausePlan plan, @Nullable Duration limit) throws IOException {
    close();
    try (ScratchFolder scratch = ScratchFolder.create()) {
      Path file = scratch.path().resolve("plan");
      plan.write(file);
      SessionSettings withPlan =
          new SessionSettings(
              settings.options().with(Option.HUNT, file.toString()),
              settings.trace(),
              settings.overwrite() || count > 0,
              settings.maxBytes());
      long start = System.nanoTime();
      Session session = Sessions.launch(program, withPlan, listener);
      current = session;
      count++;
      listener.started(session);
      boolean overdue = !stopped && limit != null && !endsWithin(session, limit);
      if (overdue || (stopped && !session.finished().isDone())) {
        session.stop();
      }
      int status = session.finished().join().orElseThrow();
      Duration took = Duration.ofNanos(System.nanoTime() - start);
      Store store = session.store();
      store.awaitLoaded(Progress.NONE);
      return new EndedRun(store, status, took, overdue);
    }
  }

  int count() {
    return count;
  }

  void stop() {
    stopped = true;
    Session session = current;
    if (session != null && !session.finished().isDone()) {
      session.stop();
    }
  }

  boolean isStopped() {
    return stopped;
  }

  /** Leaves the last session for the caller to close. */
  Session takeLast() {
    Session last = Objects.requireNonNull(current);
    current = null;
    return last;
  }

  @Override
  public void close() {
    Session session = current;
    if (session != null) {
      current = null;
      session.close();
    }
  }

  private static boolean endsWithin(Session session, Duration limit) {
    return session
        .finished()
        .thenApply(status -> true)
        .completeOnTimeout(false, limit.toMillis(), TimeUnit.MILLISECONDS)
        .join();
  }
}
