package dev.revenant.storage.ingest;

import dev.revenant.agent.wire.Limits;
import dev.revenant.agent.wire.Note;
import dev.revenant.storage.db.Database;
import dev.revenant.storage.model.Hit;
import dev.revenant.storage.model.recording.ProcessInfo;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.table.ProcessTable;
import dev.revenant.storage.table.Tuning;
import dev.revenant.storage.trace.TraceException;
import dev.revenant.storage.trace.TraceFile;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** One edition of a trace with all that has been loaded from it, for one thread at a time. */
public final class LoadedTrace {
  /** Only this many processes have rows that wait in memory. */
  private static final int MOST_ACTIVE = 16;

  public final Database database;
  public final ProcessTable processTable;

  final TraceFile file;
  final Tuning tuning;

  private final NavigableMap<Integer, RecordedProcess> processes = new TreeMap<>();
  private final Deque<RecordedProcess> active = new ArrayDeque<>();
  private final AtomicInteger users = new AtomicInteger(1);
  private long epochNanos;

  private LoadedTrace(TraceFile file, Database database, Tuning tuning) {
    this.file = file;
    this.database = database;
    this.tuning = tuning;
    this.processTable = new ProcessTable(database);
  }

  /** An empty one, which closes the file when it is released. */
  public static LoadedTrace of(TraceFile file, Tuning tuning) throws IOException {
    try {
      return new LoadedTrace(file, Database.create(), tuning);
    } catch (TraceException e) {
      file.close();
      throw e;
    }
  }

  public @Nullable RecordedProcess process(int number) {
    return processes.get(number);
  }

  public Collection<RecordedProcess> processes() {
    return processes.values();
  }

  /** The scope's processes that have started by its playhead. */
  public List<RecordedProcess> processes(Scope scope) {
    return processes.values().stream()
        .filter(p -> scope.includesProcess(p.number) && p.start <= scope.playhead())
        .toList();
  }

  /** The hits in the scope's range, oldest first. */
  public List<Hit> hits(Scope scope) {
    return processes(scope).stream()
        .flatMap(
            p ->
                p
                    .hits
                    .within(scope, p.stateAt(scope.playhead()) == ProcessInfo.State.RUNNING)
                    .stream())
        .sorted(Comparator.comparingLong(Hit::time))
        .toList();
  }

  public long duration() {
    return processes.values().stream().mapToLong(RecordedProcess::latest).max().orElse(0);
  }

  /** Brings the tables up to date for a query. */
  public void save() {
    active.forEach(RecordedProcess::save);
  }

  /** Keeps it open for long work, even if a newer edition replaces it. */
  public LoadedTrace retain() {
    users.incrementAndGet();
    return this;
  }

  public void release() {
    if (users.decrementAndGet() == 0) {
      file.close();
      database.close();
    }
  }

  void start(int number, Note.Started started) {
    if (processes.isEmpty()) {
      epochNanos = started.epochNanos();
    }
    // A clock that is behind the first process's must not move time 0, which views already show.
    long start = Math.min(Math.max(0, started.epochNanos() - epochNanos), Limits.TIME_NANOS / 2);
    processes.put(number, activate(new RecordedProcess(this, number, started, start)));
  }

  /** To be called before anything is added to the process. */
  RecordedProcess activate(RecordedProcess process) {
    active.removeLastOccurrence(process);
    active.addLast(process);
    if (active.size() > MOST_ACTIVE) {
      active.removeFirst().spill();
    }
    return process;
  }

  Instant startedAt() {
    return Instant.EPOCH.plusNanos(epochNanos);
  }
}
