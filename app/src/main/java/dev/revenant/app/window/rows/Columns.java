package dev.revenant.app.window.rows;

import dev.revenant.app.window.kit.Messages;
import dev.revenant.app.window.kit.Parts;
import java.util.Comparator;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.LongFunction;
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
   * fit, or else by their first widths.
   */
  public static void fit(TableView<?> table) {
    double room = table.getWidth() - SCROLL_BAR;
    double firstWidths = 0;
    double needed = 0;
    for (TableColumn<?, ?> column : table.getColumns()) {
      if (column.getUserData() instanceof Share share) {
        firstWidths += share.firstWidth;
        needed += share.needed;
      } else {
        room -= column.getWidth();
      }
    }
    for (TableColumn<?, ?> column : table.getColumns()) {
      if (column.getUserData() instanceof Share share) {
        double part = needed <= room ? share.needed / needed : share.firstWidth / firstWidths;
        column.setPrefWidth(Math.max(NARROWEST, Math.floor(room * part)));
      }
    }
  }

  /** Tells {@link #fit} of a column's texts, and of the room that they need beside them. */
  public static void expect(TableColumn<?, ?> column, Stream<String> texts, double beside) {
    String longest =
        Stream.concat(Stream.of(column.getText()), texts)
            .max(Comparator.comparingInt(String::length))
            .orElseThrow();
    column.setUserData(
        new Share(((Share) column.getUserData()).firstWidth, roomFor(longest) + beside));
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
