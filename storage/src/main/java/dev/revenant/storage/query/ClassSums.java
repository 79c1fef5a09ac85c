package dev.revenant.storage.query;

import dev.revenant.storage.ingest.LoadedTrace;
import dev.revenant.storage.ingest.RecordedProcess;
import dev.revenant.storage.model.recording.ClassStatistics;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.table.Chunk;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** Sums up the lifetimes born in a range by class. */
public final class ClassSums {
  private static final class Row {
    long total;
    long living;
    long leaked;
    long livingBytes;
    long totalBytes;
  }

  private final Map<String, Row> rows = new TreeMap<>();

  private ClassSums() {}

  public static List<ClassStatistics> of(LoadedTrace trace, Scope scope) {
    ClassSums table = new ClassSums();
    trace.processes(scope).forEach(process -> table.add(process, scope));
    return table.rows.entrySet().stream()
        .filter(entry -> entry.getValue().total > 0)
        .map(entry -> statistics(entry.getKey(), entry.getValue()))
        .sorted(Comparator.comparingLong(ClassStatistics::total).reversed())
        .toList();
  }

  private void add(RecordedProcess process, Scope scope) {
    Map<Integer, Row> byType = new HashMap<>();
    Function<Integer, Row> rowOfType =
        type -> rows.computeIfAbsent(process.definitions.type(type).className(), n -> new Row());
    for (Chunk chunk : process.events.chunks.between(scope.from(), scope.until())) {
      process
          .events
          .chunks
          .births(chunk, scope)
          .forEach(
              births -> {
                Row row = byType.computeIfAbsent(births.type, rowOfType);
                row.total += births.recorded + births.trimmed;
                row.totalBytes += births.bytes;
              });
    }
    process
        .events
        .livingAt(scope.playhead())
        .forEach(
            state -> {
              if (scope.covers(state.born)) {
                Row row = byType.computeIfAbsent(state.type, rowOfType);
                row.living++;
                row.livingBytes += state.bytes;
              }
            });
    LeakScan.collected(
        process, scope, state -> byType.computeIfAbsent(state.type, rowOfType).leaked++);
    LeakScan.trimmed(
        process,
        scope,
        (like, objects, bytes) -> byType.computeIfAbsent(like.type, rowOfType).leaked += objects);
  }

  private static ClassStatistics statistics(String className, Row row) {
    long ended = row.total - row.living;
    // Trimmed leaks may have been born before the range.
    long leaked = Math.min(row.leaked, ended);
    return new ClassStatistics(
        className,
        row.living,
        ended - leaked,
        leaked,
        row.livingBytes,
        Math.max(row.livingBytes, row.totalBytes));
  }
}
