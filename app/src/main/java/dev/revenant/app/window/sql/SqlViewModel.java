package dev.revenant.app.window.sql;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.desktop.Workers;
import dev.revenant.app.window.history.LifetimeViewModel;
import dev.revenant.app.window.inspection.DisplayNames;
import dev.revenant.app.window.inspection.Inspection;
import dev.revenant.app.window.inspection.Navigation;
import dev.revenant.app.window.kit.Command;
import dev.revenant.app.window.kit.Formats;
import dev.revenant.app.window.rows.Rows;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.sql.QueryException;
import dev.revenant.storage.sql.SqlExample;
import dev.revenant.storage.sql.SqlQuery;
import dev.revenant.storage.sql.SqlTable;
import dev.revenant.storage.text.RowPrinter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;

/** The user's query, and the first rows of its answer. */
public final class SqlViewModel {
  static final int MOST_ROWS = 10_000;

  /** One row, and the lifetime that it names. */
  record ResultRow(int number, List<@Nullable Object> values, Optional<LifetimeId> lifetime) {}

  private record Answer(List<String> columns, List<ResultRow> rows, String status) {}

  private final Inspection inspection;
  private final LifetimeViewModel opened;
  private final StringProperty sql = new SimpleStringProperty(SqlExample.ALL.get(0).sql());
  private final StringProperty status = new SimpleStringProperty("");
  private final StringProperty problem = new SimpleStringProperty("");
  private final ObjectProperty<List<String>> columns = new SimpleObjectProperty<>(List.of());
  private final Rows<ResultRow> rows = Rows.alwaysChosen(ResultRow::number);
  private final ObjectProperty<@Nullable SqlQuery> running = new SimpleObjectProperty<>();

  public SqlViewModel(Inspection inspection) {
    this.inspection = inspection;
    opened =
        new LifetimeViewModel(inspection, inspection.navigation().showing(Navigation.View.SQL));
    inspection.whenClosed(cancel()::run);
  }

  public LifetimeViewModel opened() {
    return opened;
  }

  StringProperty sql() {
    return sql;
  }

  /** How many rows came, and how soon. */
  ObservableValue<String> status() {
    return status;
  }

  /** What is wrong with the query, or empty. */
  ObservableValue<String> problem() {
    return problem;
  }

  /** It changes with every answer, once the rows are there. */
  ObservableValue<List<String>> columns() {
    return columns;
  }

  Rows<ResultRow> rows() {
    return rows;
  }

  void readSchema(Consumer<List<SqlTable>> show) {
    inspection.newQuery().run(inspection.store()::sqlTables, show);
  }

  Command run() {
    return new Command("run-query", this::start, running.isNull());
  }

  Command cancel() {
    return new Command(
        "cancel-query",
        () -> Optional.ofNullable(running.get()).ifPresent(SqlQuery::cancel),
        running.isNotNull());
  }

  Command openHistory() {
    ObservableValue<LifetimeId> named = rows.selected().map(row -> row.lifetime().orElse(null));
    return new Command(
        "open-history", () -> opened.show(named.getValue()), named.map(id -> true).orElse(false));
  }

  /** Copies the column names and all rows, with tabs between their cells. */
  Command copy() {
    return new Command(
        "copy-rows",
        () -> copy(rows.items(), line(new ArrayList<>(columns.get()))),
        columns.map(names -> !names.isEmpty()));
  }

  void copySelected() {
    Optional.ofNullable(rows.selected().get()).ifPresent(row -> copy(List.of(row), ""));
  }

  private void copy(List<ResultRow> copied, String heading) {
    String lines = copied.stream().map(row -> line(row.values())).collect(Collectors.joining());
    inspection.desktop().clipboard().accept(heading + lines);
  }

  private static String line(List<@Nullable Object> values) {
    return values.stream().map(RowPrinter::shown).collect(Collectors.joining("\t", "", "\n"));
  }

  private void start() {
    SqlQuery query = inspection.store().sql(sql.get());
    String caveat = inspection.summary().getValue().loaded() ? "" : text("sql.so-far");
    show(new Answer(List.of(), List.of(), text("sql.running")), "");
    running.set(query);
    inspection
        .desktop()
        .workers()
        .run(
            () -> read(query, caveat),
            answer -> show(answer, ""),
            failure ->
                show(
                    new Answer(List.of(), List.of(), ""),
                    DisplayNames.sentence(DisplayNames.plain(Workers.reason(failure)))));
  }

  private void show(Answer answer, String mistake) {
    running.set(null);
    rows.replace(List.of());
    columns.set(List.of());
    rows.selectKey(null);
    rows.replace(answer.rows());
    columns.set(answer.columns());
    status.set(answer.status());
    problem.set(mistake);
  }

  private static Answer read(SqlQuery query, String caveat) throws QueryException {
    long start = System.nanoTime();
    List<String> names = List.of();
    List<ResultRow> read = new ArrayList<>();
    try (query) {
      names = query.start();
      for (List<@Nullable Object> row = query.next(); row != null; row = query.next()) {
        if (read.size() == MOST_ROWS) {
          return new Answer(names, read, text("sql.first-rows", MOST_ROWS));
        }
        read.add(new ResultRow(read.size(), row, query.lifetimeOf(row)));
      }
      String time = Formats.duration(System.nanoTime() - start);
      return new Answer(names, read, text("sql.rows", read.size(), time) + caveat);
    } catch (CancellationException e) {
      return new Answer(
          read.isEmpty() ? List.of() : names, read, text("sql.cancelled", read.size()));
    }
  }
}
