package dev.revenant.storage.store;

import dev.revenant.storage.model.recording.ClassStatistics;
import dev.revenant.storage.model.recording.Scope;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** Sums up the lifetimes born in a range by class. */
final class ClassTable {
  private static final class Row {
    long total;
    long living;
    long livingBytes;
    long totalBytes;
  }

  private final Map<String, Row> rows = new TreeMap<>();

  private ClassTable() {}

  static List<ClassStatistics> of(Recording recording, Scope scope) {
    ClassTable table = new ClassTable();
    recording.processes(scope).forEach(process -> table.add(process, scope));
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
    for (Chunk chunk : process.journal.chunksBetween(scope.from(), scope.until())) {
      Births.within(process.tables, chunk, scope)
          .forEach(
              births -> {
                Row row = byType.computeIfAbsent(births.type, rowOfType);
                row.total += births.recorded + births.trimmed;
                row.totalBytes += births.bytes;
              });
    }
    process
        .censusAt(scope.playhead())
        .forEach(
            life -> {
              if (scope.covers(life.born)) {
                Row row = byType.computeIfAbsent(life.type, rowOfType);
                row.living++;
                row.livingBytes += life.bytes;
              }
            });
  }

  private static ClassStatistics statistics(String className, Row row) {
    return new ClassStatistics(
        className,
        row.living,
        row.total - row.living,
        row.livingBytes,
        Math.max(row.livingBytes, row.totalBytes));
  }
}
