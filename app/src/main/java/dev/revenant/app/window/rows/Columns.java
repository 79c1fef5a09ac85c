package dev.revenant.app.window.rows;

import dev.revenant.app.window.kit.Messages;
import dev.revenant.app.window.kit.Parts;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.text.Font;
import javafx.scene.text.Text;

/** Table columns that show a row's text. */
public final class Columns {
  private static final double SCROLL_BAR = 12;
  private static final double NARROWEST = 50;
  private static final int MEASURED_TEXTS = 5;

  private record Share(double firstWidth, double needed) {}

  private Columns() {}

  /** A table whose columns share its width. */
  public static <R> TableView<R> table(String id) {
    TableView<R> table = Parts.named(new TableView<>(), id);
    table.widthProperty().subscribe(() -> fit(table));
    table.setMinHeight(0);
    return table;
  }

  /**
   * Shares the room that the narrow columns leave among the others: by their texts where those all
   * fit, or else by their first widths, of which none takes more than it needs.
   */
  public static void fit(TableView<?> table) {
    double room = sharedRoom(table);
    double firstWidths = shares(table).mapToDouble(Share::firstWidth).sum();
    double needed = shares(table).mapToDouble(Share::needed).sum();
    ToDoubleFunction<Share> due =
        share -> Math.min(share.needed, room * share.firstWidth / firstWidths);
    double spare = room - shares(table).mapToDouble(due).sum();
    double wanting = needed - (room - spare);
    for (TableColumn<?, ?> column : table.getVisibleLeafColumns()) {
      if (column.getUserData() instanceof Share share) {
        double own = due.applyAsDouble(share);
        double width =
            needed <= room
                ? room * share.needed / needed
                : own + spare * (share.needed - own) / wanting;
        column.setPrefWidth(Math.max(NARROWEST, Math.floor(width)));
      }
    }
  }

  /** Hides as many of these columns, in order, as it takes. Returns whether all texts fit then. */
  public static <R> boolean fitWithout(TableView<R> table, List<TableColumn<R, R>> spare) {
    double lacking =
        SCROLL_BAR
            - table.getWidth()
            + table.getColumns().stream().mapToDouble(Columns::needOf).sum();
    for (TableColumn<R, R> column : spare) {
      column.setVisible(lacking <= 0);
      lacking -= column.isVisible() ? 0 : needOf(column);
    }
    fit(table);
    return lacking <= 0;
  }

  private static double needOf(TableColumn<?, ?> column) {
    return column.getUserData() instanceof Share share ? share.needed : column.getPrefWidth();
  }

  private static double sharedRoom(TableView<?> table) {
    return table.getWidth()
        - SCROLL_BAR
        - table.getVisibleLeafColumns().stream()
            .filter(column -> column.getUserData() == null)
            .mapToDouble(TableColumn::getWidth)
            .sum();
  }

  private static Stream<Share> shares(TableView<?> table) {
    return table.getVisibleLeafColumns().stream()
        .map(TableColumn::getUserData)
        .filter(Share.class::isInstance)
        .map(Share.class::cast);
  }

  /** Tells {@link #fit} of a column's texts, and of the room that they need beside them. */
  public static void expect(TableColumn<?, ?> column, Stream<String> texts, double beside) {
    // The text with the most letters need not be the widest.
    double widest =
        Stream.concat(Stream.of(column.getText()), texts)
            .distinct()
            .sorted(Comparator.comparingInt(String::length).reversed())
            .limit(MEASURED_TEXTS)
            .mapToDouble(Columns::roomFor)
            .max()
            .orElseThrow();
    column.setUserData(new Share(((Share) column.getUserData()).firstWidth, widest + beside));
  }

  /** The width of a cell that holds these figures. */
  public static double roomFor(String figures) {
    Text sample = new Text(figures);
    sample.setFont(Font.font(12));
    return Math.ceil(sample.getLayoutBounds().getWidth()) + 14;
  }

  /** For places in the code, which keep their class and their line when they are cut. */
  public static <R> TableColumn<R, R> place(String key, double width, Function<R, String> place) {
    TableColumn<R, R> column = wide(key, width, place);
    column.getStyleClass().add("place");
    return column;
  }

  /** For thread names, which differ at their ends. */
  public static <R> TableColumn<R, R> thread(double width, Function<R, String> name) {
    TableColumn<R, R> column = wide("thread", width, name);
    column.getStyleClass().add("thread");
    return column;
  }

  /** A column that takes its share of spare room. */
  public static <R> TableColumn<R, R> wide(String key, double width, Function<R, String> text) {
    return column(key, width, (cell, row) -> cell.setText(text.apply(row)));
  }

  /** A right-aligned column, as wide as its figures. */
  public static <R> TableColumn<R, R> figure(String key, double width, Function<R, String> text) {
    TableColumn<R, R> column =
        narrow(column(key, width, (cell, row) -> cell.setText(text.apply(row))));
    column.getStyleClass().add("numeric");
    return column;
  }

  /** A figure that the user can sort by. */
  public static <R> TableColumn<R, R> sortable(
      String key, double width, ToLongFunction<R> value, LongFunction<String> format) {
    return sorted(
        figure(key, width, row -> format.apply(value.applyAsLong(row))),
        Comparator.comparingLong(value));
  }

  public static <R> TableColumn<R, R> sorted(TableColumn<R, R> column, Comparator<R> order) {
    column.setSortable(true);
    column.setComparator(order);
    return column;
  }

  public static <R> TableColumn<R, R> narrow(TableColumn<R, R> column) {
    column.setUserData(null);
    return column;
  }

  public static <R> TableColumn<R, R> column(
      String key, double width, BiConsumer<RowCell<R>, R> render) {
    return titled(Messages.text("column." + key), width, render);
  }

  public static <R> TableColumn<R, R> titled(
      String title, double width, BiConsumer<RowCell<R>, R> render) {
    TableColumn<R, R> column = new TableColumn<>(title);
    column.setPrefWidth(width);
    column.setUserData(new Share(width, width));
    column.setSortable(false);
    column.setReorderable(false);
    column.setCellValueFactory(cell -> new ReadOnlyObjectWrapper<>(cell.getValue()));
    column.setCellFactory(ignored -> new RowCell<>(render));
    return column;
  }
}
