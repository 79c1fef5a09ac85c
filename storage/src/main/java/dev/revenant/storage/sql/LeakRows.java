package dev.revenant.storage.sql;

import dev.revenant.storage.db.RowSource;
import dev.revenant.storage.ingest.LoadedTrace;
import dev.revenant.storage.ingest.Loader;
import dev.revenant.storage.model.Cohort;
import dev.revenant.storage.model.Leak;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.query.Cohorts;
import dev.revenant.storage.query.Histories;
import org.jspecify.annotations.Nullable;

/** The rows of {@code leaks}, from the same query as a report's. */
record LeakRows(Loader loader, LoadedTrace trace) implements RowSource {
  @Override
  public Batches find(String column, long from, long to) {
    return ProcessBatches.once(
        () ->
            loader.query(trace, () -> Cohorts.leaks(trace, Scope.ALL)).stream()
                .map(leak -> name -> value(leak, name)));
  }

  private @Nullable Object value(Leak leak, String column) {
    Cohort cohort = leak.cohort();
    return switch (column) {
      case "certain" -> leak.certain();
      case "harmless" -> leak.harmless();
      case "class_name" -> cohort.className();
      case "objects" -> cohort.count();
      case "bytes" -> cohort.bytes();
      case "process" -> cohort.sample().process();
      case "lifetime" -> cohort.sample().number();
      case "stack" ->
          cohort.birthStack().isEmpty()
              ? null
              : loader.query(trace, () -> new Histories(trace).birthStack(cohort.sample()));
      case "caller" -> cohort.birthStack().callerText();
      case "tests" -> cohort.tests();
      default -> throw new IllegalArgumentException(column);
    };
  }
}
