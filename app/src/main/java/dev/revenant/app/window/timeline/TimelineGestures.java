package dev.revenant.app.window.timeline;

import dev.revenant.app.window.kit.Command;
import javafx.scene.control.ContextMenu;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;

/** What the pointer, the wheel and the keys do on the timeline. */
final class TimelineGestures {
  private static final double SHORTEST_DRAG = 3;
  private static final double WHEEL_PIXELS_TO_DOUBLE = 120;
  private static final double KEY_PAN = 0.1;

  private final TimelineViewModel model;
  private final TimelineChart chart;
  private double pressedX;
  private double lastX;
  private long pressedTime;
  private boolean onRuler;

  TimelineGestures(TimelineViewModel model, TimelineChart chart) {
    this.model = model;
    this.chart = chart;
  }

  void install() {
    chart.setFocusTraversable(true);
    chart.setOnMousePressed(this::press);
    chart.setOnMouseDragged(this::drag);
    chart.setOnMouseClicked(this::click);
    chart.setOnScroll(this::scroll);
    chart.setOnZoom(event -> model.zoom(event.getZoomFactor(), shareAt(event.getX())));
    chart.setOnKeyPressed(this::key);
    ContextMenu menu =
        new ContextMenu(
            new Command("mark-here", () -> model.inspection().mark(pressedTime)).menuItem(),
            model.zoomToRange().menuItem(),
            model.clearRange().menuItem());
    chart.setOnContextMenuRequested(
        event -> menu.show(chart.getScene().getWindow(), event.getScreenX(), event.getScreenY()));
  }

  private void press(MouseEvent event) {
    chart.requestFocus();
    pressedX = event.getX();
    lastX = pressedX;
    pressedTime = chart.timeAt(pressedX);
    onRuler = event.getY() < TimelineChart.RULER;
    if (onRuler && event.isPrimaryButtonDown() && pressedX >= TimelineChart.GUTTER) {
      model.inspection().seek(pressedTime);
    }
  }

  private void drag(MouseEvent event) {
    if (event.isMiddleButtonDown() || event.isShiftDown()) {
      model.pan(chart.shareAt(lastX) - chart.shareAt(event.getX()));
    } else if (onRuler) {
      model.inspection().seek(chart.timeAt(event.getX()));
    } else if (event.isPrimaryButtonDown() && Math.abs(event.getX() - pressedX) >= SHORTEST_DRAG) {
      model.select(pressedTime, chart.timeAt(event.getX()));
    }
    lastX = event.getX();
  }

  private void click(MouseEvent event) {
    if (event.getButton() == MouseButton.PRIMARY
        && !onRuler
        && event.isStillSincePress()
        && Math.abs(event.getX() - pressedX) < SHORTEST_DRAG) {
      model.clearRange().run();
    }
  }

  private void scroll(ScrollEvent event) {
    if (event.isShiftDown() || Math.abs(event.getDeltaX()) > Math.abs(event.getDeltaY())) {
      model.pan(-(event.getDeltaX() + event.getDeltaY()) / chart.getWidth());
    } else {
      model.zoom(Math.pow(2, event.getDeltaY() / WHEEL_PIXELS_TO_DOUBLE), shareAt(event.getX()));
    }
  }

  private void key(KeyEvent event) {
    if (event.isShortcutDown() || event.isAltDown()) {
      return;
    }
    switch (event.getCode()) {
      case LEFT -> model.pan(-KEY_PAN);
      case RIGHT -> model.pan(KEY_PAN);
      case UP -> model.zoomIn().run();
      case DOWN -> model.zoomOut().run();
      case ENTER -> model.selectVisible().run();
      case ESCAPE -> model.clearRange().run();
      default -> {
        return;
      }
    }
    event.consume();
  }

  private double shareAt(double x) {
    return Math.max(0, chart.shareAt(x));
  }
}
