package dev.revenant.storage.ingest;

import dev.revenant.storage.db.StoreException;
import dev.revenant.storage.model.recording.Progress;
import dev.revenant.storage.model.recording.Summary;
import dev.revenant.storage.table.Tuning;
import dev.revenant.storage.trace.LiveTrace;
import dev.revenant.storage.trace.TraceFile;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs the ingest on a thread of its own, and lets queries in between its slices of work. */
public final class Loader {
  private static final long PROGRESS_MILLIS = 50;
  private static final long SLICE_NANOS = 25_000_000;

  /** Below this size, the events are loaded by the time a window could show a hit. */
  private static final long LONG_TRACE_BYTES = 1 << 20;

  /** Fair, so that neither queries nor loading can starve the other. */
  private final ReentrantLock lock = new ReentrantLock(true);

  private final Thread thread = new Thread(this::run, "revenant-store");
  private final CountDownLatch stopped = new CountDownLatch(1);
  private final CountDownLatch eventsWanted = new CountDownLatch(1);
  private final AtomicLong version = new AtomicLong();
  private final @Nullable LiveTrace live;
  private final Tuning tuning;
  private final Duration headStart;
  private LiveTrace.State state;
  private Ingest ingest;
  private volatile Summary summary;
  private volatile boolean closed;
  private volatile @Nullable String failure;

  private Loader(
      LiveTrace.Edition edition, @Nullable LiveTrace live, Tuning tuning, Duration headStart)
      throws IOException {
    this.live = live;
    this.tuning = tuning;
    this.headStart = headStart;
    this.state = edition.state();
    this.ingest = new Ingest(LoadedTrace.of(edition.file(), tuning));
    this.summary = ingest.summary();
  }

  public static Loader open(Path trace, Tuning tuning, Duration headStart) throws IOException {
    return new Loader(whole(trace), null, tuning, headStart).start();
  }

  /** Opens a trace that was joined from others, some of which may not have been whole. */
  public static Loader openJoined(Path trace, List<String> notices) throws IOException {
    Loader loader = new Loader(whole(trace), null, Tuning.DEFAULT, Duration.ZERO);
    notices.forEach(loader.ingest.notices::add);
    return loader.start();
  }

  public static Loader follow(LiveTrace trace, Tuning tuning) throws IOException {
    return new Loader(trace.open(), trace, tuning, Duration.ZERO).start();
  }

  public void endHeadStart() {
    eventsWanted.countDown();
  }

  public long version() {
    return version.get();
  }

  public Summary summary() {
    return summary;
  }

  /** Runs a query on the current edition of the trace. */
  public <T extends @Nullable Object> T query(Function<LoadedTrace, T> query) {
    return locked(
        trace -> {
          trace.save();
          return query.apply(trace);
        });
  }

  /** Runs a further piece of long work on the edition that it retained. */
  public <T extends @Nullable Object> T query(LoadedTrace retained, Supplier<T> query) {
    return locked(
        current -> {
          retained.save();
          return query.get();
        });
  }

  private <T extends @Nullable Object> T locked(Function<LoadedTrace, T> query) {
    try {
      lock.lockInterruptibly();
    } catch (InterruptedException e) {
      throw cancelled();
    }
    try {
      if (closed) {
        throw new CancellationException("the recording is closed");
      }
      return query.apply(ingest.trace);
    } catch (OutOfMemoryError e) {
      throw StoreException.outOfMemory(e);
    } finally {
      lock.unlock();
    }
  }

  public void awaitLoaded(Progress progress) throws IOException {
    endHeadStart();
    try {
      do {
        progress.report(summary.progress());
      } while (!stopped.await(PROGRESS_MILLIS, TimeUnit.MILLISECONDS));
    } catch (InterruptedException e) {
      throw cancelled();
    }
    if (failure != null) {
      throw new IOException(failure);
    }
    if (!summary.loaded()) {
      throw new CancellationException("the recording is closed");
    }
    progress.report(1);
  }

  public void close() {
    lock.lock();
    try {
      if (!closed) {
        closed = true;
        thread.interrupt();
        ingest.trace.release();
      }
    } finally {
      lock.unlock();
    }
  }

  private static LiveTrace.Edition whole(Path trace) throws IOException {
    TraceFile file = TraceFile.open(trace);
    return new LiveTrace.Edition(file, new LiveTrace.State(0, file.size(), Set.of(), true));
  }

  private Loader start() {
    thread.setDaemon(true);
    thread.start();
    return this;
  }

  private void run() {
    try {
      if (!headStart.isZero() && state.length() >= LONG_TRACE_BYTES) {
        giveHitsHeadStart();
      }
      while (!summary.loaded()) {
        boolean caughtUp = locked(current -> advance(true));
        if (live != null && !summary.loaded()) {
          keepUpWith(live, caughtUp);
        }
      }
    } catch (CancellationException | InterruptedException e) {
      // The store was closed.
    } catch (IOException | StoreException e) {
      fail(String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      fail("the recording needs " + StoreException.moreMemory());
    } catch (RuntimeException e) {
      fail("cannot load the recording: " + e);
    } finally {
      stopped.countDown();
    }
  }

  private void giveHitsHeadStart() throws InterruptedException {
    boolean allRead = false;
    while (!allRead) {
      allRead = locked(current -> advance(false));
    }
    if (summary.hits() > 0) {
      var unused = eventsWanted.await(headStart.toNanos(), TimeUnit.NANOSECONDS);
    }
  }

  private boolean advance(boolean withEvents) {
    try {
      boolean caughtUp =
          withEvents ? ingest.advance(state, SLICE_NANOS) : ingest.advanceNotes(state, SLICE_NANOS);
      publish();
      return caughtUp;
    } catch (IOException e) {
      throw StoreException.unreadable(e);
    }
  }

  private void keepUpWith(LiveTrace trace, boolean caughtUp)
      throws IOException, InterruptedException {
    if (caughtUp) {
      trace.awaitChange(state);
    }
    LiveTrace.State latest = trace.state();
    if (latest.edition() == state.edition()) {
      state = latest;
    } else {
      reload(trace.open());
    }
  }

  /** Loads a trimmed edition into a new database, which is how the store stays bounded too. */
  private void reload(LiveTrace.Edition edition) throws IOException {
    Ingest next = new Ingest(LoadedTrace.of(edition.file(), tuning));
    LoadedTrace unused = next.trace;
    try {
      boolean caughtUp = false;
      while (!caughtUp && !closed) {
        caughtUp = next.advance(edition.state(), SLICE_NANOS);
      }
      unused =
          locked(
              old -> {
                ingest = next;
                state = edition.state();
                publish();
                return old;
              });
    } finally {
      unused.release();
    }
  }

  private void fail(String message) {
    lock.lock();
    try {
      if (!closed) {
        failure = message;
        ingest.abandon("Loading has stopped: " + message + ".");
        publish();
      }
    } finally {
      lock.unlock();
    }
  }

  private void publish() {
    summary = ingest.summary();
    version.incrementAndGet();
  }

  private static CancellationException cancelled() {
    Thread.currentThread().interrupt();
    return new CancellationException();
  }
}
