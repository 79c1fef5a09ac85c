package dev.revenant.storage.sql;

import dev.revenant.storage.db.RowSource;
import dev.revenant.storage.ingest.LoadedTrace;
import dev.revenant.storage.ingest.Loader;
import dev.revenant.storage.model.Lifetime;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.query.LifetimeScan;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of {@code lifetimes}. */
record LifetimeRows(Loader loader, LoadedTrace trace) implements RowSource {
  @Override
  public Batches find(String column, long from, long to) {
    if (column.equals("lifetime") && from == to) {
      return new ProcessBatches(
          loader,
          trace,
          process -> ProcessBatches.once(() -> rows(LifetimeScan.find(process, from))));
    }
    Scope births = column.equals("born") ? Scope.ALL.between(from, to) : Scope.ALL;
    return new ProcessBatches(
        loader,
        trace,
        process -> {
          LifetimeScan scan = new LifetimeScan(process, births);
          return () -> {
            List<LifetimeScan.Scanned> some = scan.next();
            return some == null ? null : rows(some).iterator();
          };
        });
  }

  private static Stream<Columns> rows(List<LifetimeScan.Scanned> lifetimes) {
    return lifetimes.stream().map(row -> column -> value(row, column));
  }

  private static @Nullable Object value(LifetimeScan.Scanned row, String column) {
    Lifetime lifetime = row.lifetime();
    return switch (column) {
      case "process" -> lifetime.id().process();
      case "lifetime" -> lifetime.id().number();
      case "class_name" -> lifetime.className();
      case "state" -> lifetime.state();
      case "born" -> lifetime.born();
      case "ended" -> lifetime.ended() == Scope.END ? null : lifetime.ended();
      case "ref_count" -> lifetime.count();
      case "bytes" -> lifetime.bytes();
      case "steps" -> lifetime.steps();
      case "thread" -> row.thread();
      case "thread_name" -> lifetime.birthThread().name();
      case "stack" -> row.stack() == 0 ? null : row.stack();
      case "caller" -> lifetime.birthStack().callerText();
      case "test" -> lifetime.test();
      case "kept" -> lifetime.kept();
      case "before_attach" -> lifetime.beginning() == Lifetime.Beginning.BEFORE_ATTACH;
      default -> throw new IllegalArgumentException(column);
    };
  }
}
