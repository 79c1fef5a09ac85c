package dev.revenant.storage.store;

import dev.revenant.storage.model.Bucket;
import dev.revenant.storage.model.ClassStatistics;
import dev.revenant.storage.model.Cohort;
import dev.revenant.storage.model.History;
import dev.revenant.storage.model.Hit;
import dev.revenant.storage.model.Leak;
import dev.revenant.storage.model.Lifetime;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.Loss;
import dev.revenant.storage.model.ObjectFilter;
import dev.revenant.storage.model.Page;
import dev.revenant.storage.model.ProcessInfo;
import dev.revenant.storage.model.Progress;
import dev.revenant.storage.model.Scope;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.Summary;
import dev.revenant.storage.model.TimelineEvent;
import dev.revenant.storage.trace.LiveTrace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A recording that can be queried, from any thread, while it is still being loaded. Only {@link
 * #version} and {@link #summary} are fit for a UI thread.
 */
@SuppressWarnings("DoNotCallSuggester")
public final class Store implements AutoCloseable {
  private Store() {}

  /** Checks the file's header and loads the rest in the background, hits first. */
  public static Store open(Path trace) throws IOException {
    throw new UnsupportedOperationException();
  }

  /** Opens a trace and waits until all of it is loaded. */
  public static Store load(Path trace, Progress progress) throws IOException {
    throw new UnsupportedOperationException();
  }

  /** Loads a trace in the background while a collector writes it. */
  public static Store follow(LiveTrace trace) throws IOException {
    throw new UnsupportedOperationException();
  }

  /** Waits until the trace has ended and all of it is loaded. */
  public void awaitLoaded(Progress progress) throws IOException {
    throw new UnsupportedOperationException();
  }

  /** A number that rises whenever an answer may have changed. */
  public long version() {
    throw new UnsupportedOperationException();
  }

  public Summary summary() {
    throw new UnsupportedOperationException();
  }

  /** The processes that had started by the playhead, as they stood then. */
  public List<ProcessInfo> processes(Scope scope) {
    throw new UnsupportedOperationException();
  }

  /** The losses that overlap the range. */
  public List<Loss> losses(Scope scope) {
    throw new UnsupportedOperationException();
  }

  /**
   * The hits in the range, oldest first. They and their histories are ready long before the rest.
   */
  public List<Hit> hits(Scope scope) {
    throw new UnsupportedOperationException();
  }

  /**
   * A whole history up to the playhead. Present for every hit's lifetime, even if it has no steps.
   */
  public Optional<History> history(LifetimeId id, long playhead) {
    throw new UnsupportedOperationException();
  }

  /** Some steps of a history. */
  public Page<Step> steps(LifetimeId id, long playhead, long offset, int limit) {
    throw new UnsupportedOperationException();
  }

  public Optional<Lifetime> lifetime(LifetimeId id, long playhead) {
    throw new UnsupportedOperationException();
  }

  /** Earlier lifetimes of the same Java object, the latest first. */
  public List<Lifetime> earlierLives(LifetimeId id, int limit) {
    throw new UnsupportedOperationException();
  }

  /** Leaks among the lifetimes born in the range: certain ones first, then the largest. */
  public List<Leak> leaks(Scope scope) {
    throw new UnsupportedOperationException();
  }

  /** What was born in the range and still lives at the playhead, the largest cohort first. */
  public List<Cohort> generation(Scope scope) {
    throw new UnsupportedOperationException();
  }

  /** For each class, the lifetimes born in the range; the class with the most comes first. */
  public List<ClassStatistics> classes(Scope scope) {
    throw new UnsupportedOperationException();
  }

  /** The lifetimes born in the range, by process and then by birth. */
  public Page<Lifetime> objects(Scope scope, ObjectFilter filter, long offset, int limit) {
    throw new UnsupportedOperationException();
  }

  /**
   * The range in at most that many equal slices; a range that is open ends with the recording.
   * Slices after the playhead are left out.
   */
  public List<Bucket> timeline(Scope scope, int slices) {
    throw new UnsupportedOperationException();
  }

  /** The number of steps in the range. */
  public long eventCount(Scope scope) {
    throw new UnsupportedOperationException();
  }

  /** The first step in the range that is later than the playhead. */
  public Optional<TimelineEvent> nextEvent(Scope scope) {
    throw new UnsupportedOperationException();
  }

  /** The last step in the range that is earlier than the playhead. */
  public Optional<TimelineEvent> previousEvent(Scope scope) {
    throw new UnsupportedOperationException();
  }

  /** The first hit in the range that is later than the playhead. */
  public Optional<Hit> nextHit(Scope scope) {
    throw new UnsupportedOperationException();
  }

  /** The last hit in the range that is earlier than the playhead. */
  public Optional<Hit> previousHit(Scope scope) {
    throw new UnsupportedOperationException();
  }

  /** Stops loading, and deletes the temporary database. The trace stays. */
  @Override
  public void close() {
    throw new UnsupportedOperationException();
  }
}
