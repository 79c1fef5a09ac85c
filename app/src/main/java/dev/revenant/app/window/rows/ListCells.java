package dev.revenant.app.window.rows;

import dev.revenant.app.window.kit.Formats;
import dev.revenant.app.window.kit.Parts;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import javafx.scene.Node;
import javafx.scene.control.Cell;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.Labeled;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCodeCombination;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Pane;
import org.jspecify.annotations.Nullable;

/** List cells, and what the user can do with a row. */
public final class ListCells {
  private ListCells() {}

  /** Shows each item as a node as wide as the list, and speaks its labels to a screen reader. */
  public static <R> void render(ListView<R> list, Function<R, Node> render) {
    list.setCellFactory(
        ignored ->
            new ListCell<>() {
              @Override
              protected void updateItem(@Nullable R item, boolean empty) {
                super.updateItem(item, empty);
                Node graphic = item == null ? null : render.apply(item);
                setPrefWidth(0);
                setGraphic(graphic);
                setAccessibleText(graphic == null ? null : spoken(graphic));
              }
            });
  }

  /** Runs the action on Enter, and on a double click on a row. */
  public static void onOpen(Control rows, Runnable action) {
    onClicksOrEnter(rows, 2, action);
  }

  /** Runs the action on Enter, and on a single click on a row. */
  public static void onActivate(Control rows, Runnable action) {
    onClicksOrEnter(rows, 1, action);
  }

  public static void onCopy(Control rows, Runnable action) {
    KeyCombination copy = new KeyCodeCombination(KeyCode.C, KeyCombination.SHORTCUT_DOWN);
    rows.addEventHandler(
        KeyEvent.KEY_PRESSED,
        event -> {
          if (copy.match(event)) {
            action.run();
          }
        });
  }

  private static void onClicksOrEnter(Control rows, int clicks, Runnable action) {
    rows.addEventHandler(
        MouseEvent.MOUSE_CLICKED,
        event -> {
          if (event.getButton() == MouseButton.PRIMARY
              && event.getClickCount() == clicks
              && isInRow(event.getPickResult().getIntersectedNode())) {
            action.run();
          }
        });
    rows.addEventFilter(
        KeyEvent.KEY_PRESSED,
        event -> {
          if (event.getCode() == KeyCode.ENTER) {
            event.consume();
            action.run();
          }
        });
  }

  private static boolean isInRow(@Nullable Node node) {
    return node instanceof Cell<?> cell
        ? !cell.isEmpty()
        : node != null && isInRow(node.getParent());
  }

  private static String spoken(Node node) {
    if (node instanceof Labeled label) {
      return Objects.requireNonNullElse(label.getText(), "");
    }
    return node instanceof Pane pane
        ? pane.getChildren().stream()
            .map(ListCells::spoken)
            .filter(words -> !words.isEmpty())
            .collect(Collectors.joining(", "))
        : "";
  }

  /** A label for a place in the code, which takes a second line before it would be cut. */
  public static Label place(String place) {
    return Parts.wrapped(new Label(Formats.breakable(place)));
  }
}
