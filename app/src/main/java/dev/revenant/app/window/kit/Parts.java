package dev.revenant.app.window.kit;

import static dev.revenant.app.window.kit.Messages.text;

import java.util.function.Function;
import javafx.application.ConditionalFeature;
import javafx.application.Platform;
import javafx.beans.property.Property;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.Labeled;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextArea;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.util.StringConverter;
import org.controlsfx.control.PopOver;
import org.controlsfx.control.SegmentedButton;
import org.jspecify.annotations.Nullable;

/** Small pieces that views are put together from. */
public final class Parts {
  private Parts() {}

  public static <N extends Node> N styled(N node, String... styleClasses) {
    node.getStyleClass().addAll(styleClasses);
    return node;
  }

  public static Label label(String text, String... styleClasses) {
    return styled(new Label(text), styleClasses);
  }

  public static Label label(ObservableValue<String> text, String... styleClasses) {
    Label label = label("", styleClasses);
    label.textProperty().bind(text);
    return label;
  }

  /** Lets a label take as many lines as it needs. */
  public static <L extends Labeled> L wrapped(L label) {
    label.setWrapText(true);
    label.setMinHeight(Region.USE_PREF_SIZE);
    return label;
  }

  /** Keeps a control from being shortened with an ellipsis. */
  public static <R extends Region> R whole(R region) {
    region.setMinWidth(Region.USE_PREF_SIZE);
    return region;
  }

  public static HBox row(String styleClass, Node... children) {
    HBox row = styled(new HBox(children), styleClass);
    row.setAlignment(Pos.CENTER_LEFT);
    return row;
  }

  public static VBox column(String styleClass, Node... children) {
    return styled(new VBox(children), styleClass);
  }

  public static Region spacer() {
    return growing(new Region());
  }

  public static <N extends Node> N growing(N node) {
    HBox.setHgrow(node, Priority.ALWAYS);
    VBox.setVgrow(node, Priority.ALWAYS);
    return node;
  }

  /** While the condition is false, the node takes no room either. */
  public static <N extends Node> N shownWhen(N node, ObservableValue<Boolean> condition) {
    node.visibleProperty().bind(condition);
    node.managedProperty().bind(node.visibleProperty());
    return node;
  }

  /** Gives a node its id, and the name that a screen reader speaks. */
  public static <N extends Node> N named(N node, String id) {
    node.setId(id);
    node.setAccessibleText(text("name." + id));
    return node;
  }

  public static ScrollPane scrolling(Node content) {
    ScrollPane pane = new ScrollPane(content);
    pane.setFitToWidth(true);
    return pane;
  }

  /** Says why a view is empty, and what would fill it. */
  public static VBox emptyState(String icon, ObservableValue<String> key) {
    return column(
        "empty-state",
        Icons.named(icon),
        wrapped(label(key.map(name -> text("empty." + name)), "heading")),
        wrapped(label(key.map(name -> text("empty." + name + ".hint")), "muted")));
  }

  public static VBox emptyState(String icon, String key) {
    return emptyState(icon, new SimpleStringProperty(key));
  }

  /** One button for each constant, of which exactly one is on. */
  public static <E extends Enum<E>> SegmentedButton segments(String prefix, Property<E> chosen) {
    SegmentedButton segments = whole(new SegmentedButton());
    for (E constant : chosen.getValue().getDeclaringClass().getEnumConstants()) {
      ToggleButton button = whole(new ToggleButton(text(prefix, constant)));
      button.setId(prefix + "-" + Messages.key(constant));
      button.setOnAction(
          event -> {
            chosen.setValue(constant);
            button.setSelected(true);
          });
      button
          .selectedProperty()
          .addListener(
              (property, was, on) -> {
                if (on) {
                  chosen.setValue(constant);
                }
              });
      chosen.subscribe(value -> button.setSelected(value == constant));
      segments.getButtons().add(button);
    }
    return segments;
  }

  public static PopOver popOver(Node content) {
    PopOver popOver = new PopOver(content);
    // The class makes our rules outrank those that the pop-over brings along.
    popOver.getStyleClass().add("themed");
    popOver.setDetachable(false);
    popOver.setAnimated(false);
    // Without a compositor, whatever lies outside the border would be painted white.
    boolean shaped = Platform.isSupported(ConditionalFeature.TRANSPARENT_WINDOW);
    popOver.setArrowSize(shaped ? 8 : 0);
    popOver.setCornerRadius(shaped ? 6 : 0);
    popOver.getRoot().pseudoClassStateChanged(PseudoClass.getPseudoClass("shaped"), shaped);
    return popOver;
  }

  /** Shows a label's whole text as a tooltip, once the pointer rests on it. */
  public static <L extends Labeled> L explainWhenCut(L label) {
    label.setOnMouseEntered(event -> label.setTooltip(tooltipIfCut(label)));
    return label;
  }

  public static @Nullable Tooltip tooltipIfCut(Labeled label) {
    boolean cut = label.getText() != null && label.prefWidth(-1) > label.getWidth();
    return cut ? new Tooltip(label.getText()) : null;
  }

  /** Gives a control a tooltip. That is a window of its own, so it is made for the pointer only. */
  public static <C extends Control> C explained(C control, String explanation) {
    control.setAccessibleHelp(explanation);
    control.setTooltip(null);
    control.setOnMouseEntered(event -> control.setTooltip(new Tooltip(explanation)));
    return control;
  }

  /** Names the items of a choice box. */
  public static <T> StringConverter<T> describing(Function<T, String> description) {
    return new StringConverter<>() {
      @Override
      public String toString(@Nullable T item) {
        return item == null ? "" : description.apply(item);
      }

      @Override
      public T fromString(String text) {
        throw new UnsupportedOperationException("a choice is never typed");
      }
    };
  }

  /** Opens towards the middle of the window, so that it stays within it. */
  public static void showBelow(PopOver popOver, Node anchor) {
    double share = anchor.localToScene(0, 0).getX() / anchor.getScene().getWidth();
    popOver.setArrowLocation(
        share < 0.25
            ? PopOver.ArrowLocation.TOP_LEFT
            : share > 0.75 ? PopOver.ArrowLocation.TOP_RIGHT : PopOver.ArrowLocation.TOP_CENTER);
    popOver.show(anchor, -2);
  }

  /** A text area for code. It would take Tab as text and trap the keyboard, so Tab leaves it. */
  public static TextArea codeArea() {
    TextArea area = styled(new TextArea(), "code");
    area.addEventFilter(
        KeyEvent.KEY_PRESSED,
        event -> {
          if (event.getCode() == KeyCode.TAB && !event.isControlDown()) {
            event.consume();
            boolean back = event.isShiftDown();
            area.fireEvent(
                new KeyEvent(KeyEvent.KEY_PRESSED, "", "", KeyCode.TAB, back, true, false, false));
          }
        });
    return area;
  }
}
