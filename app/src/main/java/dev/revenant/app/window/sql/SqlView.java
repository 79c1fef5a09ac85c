package dev.revenant.app.window.sql;

import static dev.revenant.app.window.kit.Messages.text;

import atlantafx.base.theme.Styles;
import dev.revenant.app.window.history.DrillDown;
import dev.revenant.app.window.inspection.DisplayNames;
import dev.revenant.app.window.kit.Command;
import dev.revenant.app.window.kit.Icons;
import dev.revenant.app.window.kit.Parts;
import dev.revenant.app.window.kit.Shortcuts;
import dev.revenant.app.window.kit.Split;
import dev.revenant.app.window.rows.Columns;
import dev.revenant.app.window.rows.ListCells;
import dev.revenant.app.window.settings.Settings;
import dev.revenant.app.window.sql.SqlViewModel.ResultRow;
import dev.revenant.storage.sql.SqlExample;
import dev.revenant.storage.text.RowPrinter;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Side;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.control.TextArea;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** The schema beside a query and its rows. Opening a row puts its history in their place. */
public final class SqlView extends StackPane {
  private static final int MEASURED_ROWS = 200;
  private static final double WIDEST_COLUMN = 420;

  private final SqlViewModel model;
  private final TextArea editor = Parts.named(Parts.codeArea(), "sql");
  private final TableView<ResultRow> table = Parts.named(new TableView<>(), "result");

  public SqlView(SqlViewModel model, Settings settings) {
    this.model = model;
    SchemaView schema = new SchemaView(this::insert);
    model.readSchema(schema::show);
    Node query = new Split(result(), Side.TOP, editor(), settings.divider("sql-editor", 0.38));
    Node all = new Split(query, Side.LEFT, schema, settings.divider("sql-schema", 0.2));
    getChildren().add(new DrillDown(all, table, model.opened(), text("view.sql")));
  }

  private void insert(String name) {
    editor.replaceSelection(name);
    editor.requestFocus();
  }

  private Node editor() {
    Command run = model.run();
    Command cancel = model.cancel();
    editor.textProperty().bindBidirectional(model.sql());
    editor.setMinHeight(0);
    editor.addEventFilter(
        KeyEvent.KEY_PRESSED,
        key -> {
          if (Shortcuts.of("run-query").orElseThrow().match(key)) {
            key.consume();
            run.run();
          } else if (key.getCode() == KeyCode.ESCAPE) {
            cancel.run();
          }
        });
    Node bar =
        Parts.row(
            "bar",
            Parts.styled(run.button(), Styles.ACCENT),
            cancel.button(),
            examples(),
            Parts.explainWhenCut(Parts.label(model.status(), "muted")),
            Parts.spacer(),
            model.copy().iconButton(),
            model.openHistory().button());
    return new VBox(bar, Parts.growing(editor));
  }

  private Node examples() {
    MenuButton menu = Parts.whole(new MenuButton(text("sql.examples"), Icons.named("examples")));
    menu.setId("examples");
    menu.disableProperty().bind(model.cancel().enabled());
    for (SqlExample example : SqlExample.ALL) {
      MenuItem item = new MenuItem(example.question());
      item.setOnAction(
          event -> {
            // Replaced as if typed, so that Undo brings the user's own query back.
            editor.replaceText(0, editor.getLength(), example.sql());
            model.run().run();
          });
      menu.getItems().add(item);
    }
    return menu;
  }

  private Node result() {
    model.rows().showIn(table);
    model.columns().subscribe(this::showColumns);
    ListCells.onOpen(table, model.openHistory()::run);
    ListCells.onCopy(table, model::copySelected);
    table.setMinHeight(0);
    Label problem = Parts.wrapped(Parts.label(model.problem(), "problem"));
    problem.setId("sql-problem");
    ObservableValue<String> why =
        model.columns().map(names -> names.isEmpty() ? "sql" : "sql-rows");
    Node empty =
        Parts.emptyState(
            "sql",
            model
                .cancel()
                .enabled()
                .flatMap(busy -> busy ? new SimpleStringProperty("busy") : why));
    table.setPlaceholder(
        new StackPane(
            Parts.shownWhen(empty, model.problem().map(String::isEmpty)),
            Parts.shownWhen(
                Parts.column("empty-state", Icons.named("error"), problem),
                model.problem().map(mistake -> !mistake.isEmpty()))));
    return table;
  }

  private void showColumns(List<String> names) {
    table
        .getColumns()
        .setAll(IntStream.range(0, names.size()).mapToObj(i -> column(names.get(i), i)).toList());
    // Rows that are reused keep the last answer's width, and then no scroll bar comes.
    table.refresh();
  }

  private TableColumn<ResultRow, ResultRow> column(String name, int index) {
    List<ResultRow> first = model.rows().items().stream().limit(MEASURED_ROWS).toList();
    String title = DisplayNames.plain(name);
    String longest =
        Stream.concat(Stream.of(title), first.stream().map(row -> cell(row, index)))
            .max(Comparator.comparingInt(String::length))
            .orElseThrow();
    double width = Math.min(WIDEST_COLUMN, Columns.roomFor(longest + "  "));
    TableColumn<ResultRow, ResultRow> column =
        Columns.titled(title, width, (cell, row) -> cell.setText(cell(row, index)));
    boolean numeric = first.stream().anyMatch(row -> row.values().get(index) instanceof Number);
    column.getStyleClass().add(numeric ? "numeric" : "place");
    return column;
  }

  private static String cell(ResultRow row, int index) {
    return RowPrinter.shown(row.values().get(index));
  }
}
