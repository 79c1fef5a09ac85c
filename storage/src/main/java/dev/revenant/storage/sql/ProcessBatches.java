package dev.revenant.storage.sql;

import dev.revenant.storage.db.RowSource;
import dev.revenant.storage.ingest.LoadedTrace;
import dev.revenant.storage.ingest.Loader;
import dev.revenant.storage.ingest.RecordedProcess;
import dev.revenant.storage.model.recording.Scope;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the rows of one process after another, and holds the store's lock for each batch alone. */
final class ProcessBatches implements RowSource.Batches {
  private final Loader loader;
  private final LoadedTrace trace;
  private final Function<RecordedProcess, RowSource.Batches> open;
  private @Nullable Iterator<RecordedProcess> processes;
  private RowSource.Batches current = () -> null;

  ProcessBatches(
      Loader loader, LoadedTrace trace, Function<RecordedProcess, RowSource.Batches> open) {
    this.loader = loader;
    this.trace = trace;
    this.open = open;
  }

  /** A single batch. */
  static RowSource.Batches once(Supplier<Stream<RowSource.Columns>> rows) {
    Iterator<Supplier<Stream<RowSource.Columns>>> left = List.of(rows).iterator();
    return () -> left.hasNext() ? left.next().get().iterator() : null;
  }

  @Override
  public @Nullable Iterator<RowSource.Columns> next() {
    return loader.query(trace, this::nextWithinQuery);
  }

  private @Nullable Iterator<RowSource.Columns> nextWithinQuery() {
    if (processes == null) {
      processes = trace.processes(Scope.ALL).iterator();
    }
    Iterator<RowSource.Columns> rows = current.next();
    while (rows == null && processes.hasNext()) {
      current = open.apply(processes.next());
      rows = current.next();
    }
    return rows;
  }
}
