package dev.revenant.storage.store;

import dev.revenant.agent.wire.Limits;
import dev.revenant.agent.wire.Note;
import dev.revenant.storage.model.recording.ProcessInfo;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.trace.TraceException;
import dev.revenant.storage.trace.TraceFile;
import java.io.IOException;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One edition of a trace with all that has been loaded from it, for one thread at a time. */
final class Recording {
  final TraceFile file;

  private final Database database;
  private final Tables tables;
  private final Tuning tuning;
  private final NavigableMap<Integer, RecordedProcess> processes = new TreeMap<>();
  private final Lookahead lookahead;
  private final AtomicInteger users = new AtomicInteger(1);
  private long epochNanos;

  private Recording(TraceFile file, Database database, Tuning tuning) {
    this.file = file;
    this.database = database;
    this.tuning = tuning;
    this.tables = new Tables(database, tuning);
    this.lookahead = new Lookahead(file);
  }

  /** An empty recording, which closes the file when it is released. */
  static Recording of(TraceFile file, Tuning tuning) throws IOException {
    try {
      return new Recording(file, Database.create(), tuning);
    } catch (TraceException e) {
      file.close();
      throw e;
    }
  }

  RecordedProcess start(int number, Note.Started started) {
    if (processes.isEmpty()) {
      epochNanos = started.epochNanos();
    }
    // A clock that is behind the first process's must not move time 0, which views already show.
    long start = Math.min(Math.max(0, started.epochNanos() - epochNanos), Limits.TIME_NANOS / 2);
    RecordedProcess process = new RecordedProcess(number, started, start, tables, tuning);
    processes.put(number, process);
    return process;
  }

  @Nullable RecordedProcess process(int number) {
    return processes.get(number);
  }

  Collection<RecordedProcess> processes() {
    return processes.values();
  }

  /** The scope's processes that have started by its playhead. */
  List<RecordedProcess> processes(Scope scope) {
    return processes.values().stream()
        .filter(p -> scope.includesProcess(p.number) && p.start() <= scope.playhead())
        .toList();
  }

  List<ProcessInfo> describeProcesses(Scope scope) {
    // A build tool's own JVM matches nothing, which is no news if one of its forks did.
    List<RecordedProcess> ended = processes().stream().filter(RecordedProcess::hasEnded).toList();
    Map<Note.Warning, Boolean> sentByAll = new HashMap<>();
    Predicate<Note.Warning> holds =
        warning ->
            warning.kind() != Note.Warning.Kind.MATCHED_NOTHING
                || sentByAll.computeIfAbsent(
                    warning, text -> ended.stream().allMatch(process -> process.hasWarned(text)));
    return processes(scope).stream().map(p -> p.infoAt(scope.playhead(), holds)).toList();
  }

  /** The hits in the scope's range, oldest first. */
  Stream<RecordedHit> hits(Scope scope) {
    return processes(scope).stream()
        .flatMap(process -> process.hits.values().stream())
        .filter(hit -> scope.covers(hit.time))
        .sorted(Comparator.comparingLong(hit -> hit.time));
  }

  Histories histories() {
    return new Histories(this, lookahead);
  }

  Instant startedAt() {
    return Instant.EPOCH.plusNanos(epochNanos);
  }

  long duration() {
    return processes.values().stream().mapToLong(RecordedProcess::latest).max().orElse(0);
  }

  boolean isOverBudget() {
    return tables.budget.isSpent();
  }

  void commit() {
    database.commit();
  }

  /** Keeps the recording open for long work, even if a newer edition replaces it. */
  Recording retain() {
    users.incrementAndGet();
    return this;
  }

  void release() {
    if (users.decrementAndGet() == 0) {
      file.close();
      database.close();
    }
  }
}
