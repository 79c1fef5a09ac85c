package dev.revenant.storage.store;

import dev.revenant.storage.db.Database;
import dev.revenant.storage.db.ScratchFolder;
import dev.revenant.storage.ingest.Loader;
import dev.revenant.storage.model.Capture;
import dev.revenant.storage.model.Cohort;
import dev.revenant.storage.model.History;
import dev.revenant.storage.model.Hit;
import dev.revenant.storage.model.Leak;
import dev.revenant.storage.model.Lifetime;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.Loss;
import dev.revenant.storage.model.Pause;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.recording.Bucket;
import dev.revenant.storage.model.recording.ClassStatistics;
import dev.revenant.storage.model.recording.LeakLevel;
import dev.revenant.storage.model.recording.ObjectFilter;
import dev.revenant.storage.model.recording.Page;
import dev.revenant.storage.model.recording.ProcessInfo;
import dev.revenant.storage.model.recording.Progress;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.model.recording.Summary;
import dev.revenant.storage.model.recording.TimelineEvent;
import dev.revenant.storage.model.recording.TraceSource;
import dev.revenant.storage.query.ClassSums;
import dev.revenant.storage.query.Cohorts;
import dev.revenant.storage.query.EventFeed;
import dev.revenant.storage.query.Histories;
import dev.revenant.storage.query.LeakGrowth;
import dev.revenant.storage.query.ObjectList;
import dev.revenant.storage.query.Stepping;
import dev.revenant.storage.query.Timeline;
import dev.revenant.storage.sql.SqlQuery;
import dev.revenant.storage.sql.SqlTable;
import dev.revenant.storage.table.Tuning;
import dev.revenant.storage.trace.JoinedTraces;
import dev.revenant.storage.trace.LiveTrace;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A recording that can be queried, from any thread, while it is still being loaded. Only {@link
 * #version}, {@link #summary} and {@link #endHeadStart} are fit for a UI thread. A query throws
 * {@link CancellationException} if its thread is interrupted or the store is closed, and {@link
 * StoreException} if the disk or the heap fails it.
 */
public final class Store implements AutoCloseable {
  private final Loader loader;
  private final List<TraceSource> sources;

  Store(Loader loader) {
    this(loader, List.of());
  }

  private Store(Loader loader, List<TraceSource> sources) {
    this.loader = loader;
    this.sources = sources;
  }

  /** Checks the file's header and loads the rest in the background, hits first. */
  public static Store open(Path trace) throws IOException {
    return new Store(Loader.open(trace, Tuning.DEFAULT, Duration.ZERO));
  }

  /**
   * The same, but a long trace's events wait for {@link #endHeadStart}, or for that long. The
   * caller has the cores to show the hits meanwhile.
   */
  public static Store open(Path trace, Duration headStart) throws IOException {
    return new Store(Loader.open(trace, Tuning.DEFAULT, headStart));
  }

  /** Opens a trace and waits until all of it is loaded. */
  public static Store load(Path trace, Progress progress) throws IOException {
    return open(trace).loaded(progress);
  }

  /**
   * The same for traces and folders of traces, which are read as one recording of all their JVMs.
   */
  public static Store load(List<Path> filesOrFolders, Progress progress) throws IOException {
    List<Path> traces = JoinedTraces.find(filesOrFolders);
    if (traces.size() == 1) {
      return load(traces.get(0), progress);
    }
    try (ScratchFolder scratch = ScratchFolder.create()) {
      Path file = scratch.path().resolve("joined.zombies");
      JoinedTraces joined = JoinedTraces.write(traces, filesOrFolders, file);
      // The store keeps the file open, so it outlasts its folder.
      return new Store(Loader.openJoined(file, joined.notices()), joined.sources())
          .loaded(progress);
    }
  }

  /** Loads a trace in the background while a collector writes it. */
  public static Store follow(LiveTrace trace) throws IOException {
    return new Store(Loader.follow(trace, Tuning.DEFAULT));
  }

  /** Starts and stops H2 once, which takes half a second off the first trace that is opened. */
  public static void preload() throws IOException {
    Database.create().close();
  }

  /** Waits until the trace has ended and all of it is loaded. */
  public void awaitLoaded(Progress progress) throws IOException {
    loader.awaitLoaded(progress);
  }

  /** Lets the events load, if they were waiting. */
  public void endHeadStart() {
    loader.endHeadStart();
  }

  /** A number that rises whenever an answer may have changed. */
  public long version() {
    return loader.version();
  }

  public Summary summary() {
    return loader.summary();
  }

  /** The processes that had started by the playhead, as they stood then. */
  public List<ProcessInfo> processes(Scope scope) {
    return loader.query(r -> r.processTable.within(scope));
  }

  /** Which trace a process came from, if several were loaded. */
  public Optional<TraceSource> sourceOf(int process) {
    return process <= sources.size() ? Optional.of(sources.get(process - 1)) : Optional.empty();
  }

  /** A hunt's pauses that overlap the range, the first to begin first. */
  public List<Pause> pauses(Scope scope) {
    return loader.query(
        r ->
            r.processes(scope).stream()
                .flatMap(
                    process -> process.pauses.overlapping(scope.from(), scope.until()).stream())
                .sorted(Comparator.comparingLong(Pause::from))
                .toList());
  }

  /** The losses that overlap the range. */
  public List<Loss> losses(Scope scope) {
    return loader.query(
        r ->
            r.processes(scope).stream()
                .flatMap(
                    process -> process.losses.overlapping(scope.from(), scope.until()).stream())
                .toList());
  }

  /**
   * The hits in the range, oldest first. They and their histories are ready long before the rest.
   */
  public List<Hit> hits(Scope scope) {
    return loader.query(r -> r.hits(scope));
  }

  /**
   * A history up to the playhead. Present for every hit's lifetime, even if it has no steps. Of
   * more than 500,000 steps it has both ends, and a loss for the middle.
   */
  public Optional<History> history(LifetimeId id, long playhead) {
    return loader.query(r -> new Histories(r).history(id, playhead));
  }

  /** The first bytes of a buffer that has a hit, if it was recorded with {@code --capture}. */
  public Optional<Capture> capture(LifetimeId id) {
    return loader.query(
        r ->
            Optional.ofNullable(r.process(id.process()))
                .flatMap(process -> process.hits.captureOf(id.number())));
  }

  /** Some steps of a history. */
  public Page<Step> steps(LifetimeId id, long playhead, long offset, int limit) {
    return loader.query(r -> new Histories(r).steps(id, playhead, offset, limit));
  }

  public Optional<Lifetime> lifetime(LifetimeId id, long playhead) {
    return loader.query(r -> new Histories(r).lifetime(id, playhead));
  }

  /** Earlier lifetimes of the same Java object, the latest first. */
  public List<Lifetime> earlierLives(LifetimeId id, int limit) {
    return loader.query(r -> new Histories(r).earlierLives(id, limit));
  }

  /** Up to 100 of a process's lifetimes whose death freed native memory, the last to die first. */
  public List<Lifetime> lastNativeDeaths(int process, int limit) {
    return loader.query(r -> new Histories(r).lastNativeDeaths(process, limit));
  }

  /**
   * Leaks among the lifetimes born in the range, without constants: certain ones first, then the
   * largest.
   */
  public List<Leak> leaks(Scope scope) {
    return loader.query(r -> Cohorts.leaks(r, scope));
  }

  /**
   * For each slice of a {@link #timeline}, how many objects of these leaks had been born by its
   * end. It knows the whole recording, wherever the playhead is.
   */
  public List<LeakLevel> leakGrowth(Scope scope, List<Leak> leaks, List<Bucket> slices) {
    return loader.query(r -> LeakGrowth.of(r, scope, leaks, slices));
  }

  /** What was born in the range and still lives at the playhead, the largest cohort first. */
  public List<Cohort> generation(Scope scope) {
    return loader.query(r -> Cohorts.generation(r, scope));
  }

  /** For each class, the lifetimes born in the range; the class with the most comes first. */
  public List<ClassStatistics> classes(Scope scope) {
    return loader.query(r -> ClassSums.of(r, scope));
  }

  /** The lifetimes born in the range, by process and then by birth. */
  public Page<Lifetime> objects(Scope scope, ObjectFilter filter, long offset, int limit) {
    return loader.query(r -> ObjectList.page(r, scope, filter, offset, limit));
  }

  /**
   * The range in at most that many equal slices; a range that is open ends with the recording.
   * Slices after the playhead are left out.
   */
  public List<Bucket> timeline(Scope scope, int slices) {
    return loader.query(r -> Timeline.of(r, scope, slices));
  }

  /** The number of steps in the range. */
  public long eventCount(Scope scope) {
    return timeline(scope, 1).stream().mapToLong(Bucket::events).sum();
  }

  /** The first step in the range that is later than the playhead. */
  public Optional<TimelineEvent> nextEvent(Scope scope) {
    return loader.query(r -> Stepping.first(r, Stepping.after(scope)));
  }

  /** The last step in the range that is earlier than the playhead. */
  public Optional<TimelineEvent> previousEvent(Scope scope) {
    return loader.query(r -> Stepping.last(r, Stepping.before(scope)));
  }

  /** The first hit in the range that is later than the playhead. */
  public Optional<Hit> nextHit(Scope scope) {
    return hits(Stepping.after(scope)).stream().findFirst().map(this::whenItHappened);
  }

  /** The last hit in the range that is earlier than the playhead. */
  public Optional<Hit> previousHit(Scope scope) {
    return hits(Stepping.before(scope)).stream().reduce((a, b) -> b).map(this::whenItHappened);
  }

  /** Streams the loaded steps in the range, of one lifetime or, given null, of all. */
  public EventFeed events(Scope scope, @Nullable LifetimeId only) {
    return loader.query(r -> new EventFeed(loader, r, scope, only));
  }

  /** A user's query, which does nothing until it is started. */
  public SqlQuery sql(String text) {
    return new SqlQuery(loader, text);
  }

  /** The tables that a user's query may read. */
  public List<SqlTable> sqlTables() {
    return loader.query(r -> SqlTable.allIn(r.database));
  }

  /** Stops loading, and deletes the temporary database. The trace stays. */
  @Override
  public void close() {
    loader.close();
  }

  private Store loaded(Progress progress) throws IOException {
    try {
      awaitLoaded(progress);
      return this;
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  private Hit whenItHappened(Hit hit) {
    return hits(new Scope(hit.id().process(), hit.time(), hit.time(), hit.time())).stream()
        .filter(each -> each.id().equals(hit.id()))
        .findFirst()
        .orElse(hit);
  }
}
