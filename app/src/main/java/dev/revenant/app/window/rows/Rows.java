package dev.revenant.app.window.rows;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.collections.transformation.SortedList;
import javafx.scene.control.Control;
import javafx.scene.control.IndexedCell;
import javafx.scene.control.ListView;
import javafx.scene.control.SelectionModel;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.control.skin.VirtualFlow;
import org.jspecify.annotations.Nullable;

/**
 * Rows and the one that is chosen. The choice is kept by key, so it survives when fresher rows
 * replace these, and comes back when its row does.
 */
public final class Rows<R> {
  private static final int MOST_COMPARED = 2_000;

  private final ObservableList<R> items = FXCollections.observableArrayList();
  private final ObjectProperty<@Nullable R> selected = new SimpleObjectProperty<>();
  private final Function<R, ?> key;
  private final boolean choosesFirst;
  private @Nullable Object wanted;
  private boolean replacing;
  private Runnable showSelection = () -> {};

  private Rows(Function<R, ?> key, boolean choosesFirst) {
    this.key = key;
    this.choosesFirst = choosesFirst;
  }

  /** Rows of which none need be chosen. */
  public static <R> Rows<R> keyedBy(Function<R, ?> key) {
    return new Rows<>(key, false);
  }

  /** Rows of which the first is chosen until the user chooses. */
  public static <R> Rows<R> alwaysChosen(Function<R, ?> key) {
    return new Rows<>(key, true);
  }

  public ObservableList<R> items() {
    return items;
  }

  public ReadOnlyObjectProperty<@Nullable R> selected() {
    return selected;
  }

  public void replace(List<R> rows) {
    if (!isUnchanged(rows)) {
      replacing = true;
      items.setAll(rows);
      replacing = false;
    }
    selectKey(wanted);
  }

  /** Comparing a long list would take longer than showing it anew. */
  private boolean isUnchanged(List<R> rows) {
    return items.size() == rows.size() && rows.size() <= MOST_COMPARED && items.equals(rows);
  }

  public void selectKey(@Nullable Object chosen) {
    wanted = chosen;
    R row =
        chosen == null
            ? null
            : items.stream()
                .filter(item -> key.apply(item).equals(chosen))
                .findFirst()
                .orElse(null);
    selected.set(row == null && choosesFirst && !items.isEmpty() ? items.get(0) : row);
    showSelection.run();
  }

  public void showIn(ListView<R> list) {
    list.setItems(items);
    connect(list, list.getSelectionModel(), list::getItems);
  }

  /** The table may sort its rows, by a column that it has by now. */
  public void showIn(TableView<R> table) {
    if (table.getColumns().stream().anyMatch(TableColumn::isSortable)) {
      SortedList<R> sorted = new SortedList<>(items);
      sorted.comparatorProperty().bind(table.comparatorProperty());
      table.setItems(sorted);
    } else {
      table.setItems(items);
    }
    connect(table, table.getSelectionModel(), table::getItems);
  }

  private void connect(Control control, SelectionModel<R> selection, Supplier<List<R>> shown) {
    selection
        .selectedItemProperty()
        .addListener(
            (property, was, row) -> {
              if (!replacing && row != null && !row.equals(selected.get())) {
                selectKey(key.apply(row));
              }
            });
    showSelection =
        () -> {
          int index = selected.get() == null ? -1 : placeOf(selected.get(), shown.get());
          if (index < 0) {
            selection.clearSelection();
          } else if (selection.getSelectedIndex() != index) {
            selection.clearAndSelect(index);
          }
        };
    showSelection.run();
    selected.addListener(
        (property, was, now) -> {
          if (now != null && (was == null || !key.apply(was).equals(key.apply(now)))) {
            revealLater(control, selection);
          }
        });
    control.heightProperty().subscribe(() -> revealLater(control, selection));
    control.skinProperty().subscribe((was, now) -> revealLater(control, selection));
  }

  private int placeOf(R row, List<R> shown) {
    Object sought = key.apply(row);
    return IntStream.range(0, shown.size())
        .filter(index -> key.apply(shown.get(index)).equals(sought))
        .findFirst()
        .orElse(-1);
  }

  /** Scrolls no further than needed, once the control has laid out its new rows. */
  private static void revealLater(Control control, SelectionModel<?> selection) {
    Platform.runLater(
        () -> {
          if (control.lookup(".virtual-flow") instanceof VirtualFlow<?> flow
              && !selection.isEmpty()) {
            control.layout();
            reveal(flow, selection.getSelectedIndex());
          }
        });
  }

  private static void reveal(VirtualFlow<?> flow, int index) {
    IndexedCell<?> first = flow.getFirstVisibleCell();
    IndexedCell<?> last = flow.getLastVisibleCell();
    if (first != null && last != null && (index < first.getIndex() || index > last.getIndex())) {
      flow.scrollToTop(Math.max(0, index - (last.getIndex() - first.getIndex()) / 2));
    } else if (last != null && index == last.getIndex()) {
      flow.scrollTo(index);
    }
  }
}
