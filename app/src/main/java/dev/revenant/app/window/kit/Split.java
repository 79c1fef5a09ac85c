package dev.revenant.app.window.kit;

import javafx.beans.property.DoubleProperty;
import javafx.event.EventTarget;
import javafx.geometry.Side;
import javafx.scene.Node;
import javafx.scene.control.SplitPane;
import javafx.scene.input.MouseEvent;
import org.controlsfx.control.MasterDetailPane;

/** A master and its detail. The divider stays where the user left it, whatever layout does. */
public final class Split extends MasterDetailPane {
  private final DoubleProperty divider;
  private double leastDetail;
  private boolean dragging;

  /** The divider's position is a share of the pane, from the left or the top. */
  public Split(Node master, Side side, Node detail, DoubleProperty divider) {
    super(side, master, detail, true);
    this.divider = divider;
    setAnimated(false);
    setMinSize(0, 0);
    setDividerPosition(divider.get());
    addEventFilter(MouseEvent.MOUSE_PRESSED, event -> dragging = isOwnDivider(event.getTarget()));
    addEventFilter(
        MouseEvent.MOUSE_RELEASED,
        event -> {
          if (dragging) {
            dragging = false;
            divider.set(panes().getDividerPositions()[0]);
            requestLayout();
          }
        });
  }

  /** Keeps a detail at the left or the top from getting smaller than so many pixels. */
  public Split withDetailAtLeast(double pixels) {
    leastDetail = pixels;
    return this;
  }

  @Override
  protected void layoutChildren() {
    super.layoutChildren();
    double size = getDetailSide().isHorizontal() ? getHeight() : getWidth();
    if (!dragging && size > leastDetail && isShowDetailNode() && !getChildren().isEmpty()) {
      SplitPane panes = panes();
      panes.layout();
      double wanted = Math.max(divider.get(), leastDetail / size);
      if (Math.abs(panes.getDividerPositions()[0] - wanted) * size > 1.5) {
        panes.setDividerPosition(0, wanted);
      }
    }
  }

  private SplitPane panes() {
    return (SplitPane) getChildren().get(0);
  }

  private boolean isOwnDivider(EventTarget target) {
    for (Node node = target instanceof Node first ? first : null;
        node != null;
        node = node.getParent()) {
      if (node.getStyleClass().contains("split-pane-divider")) {
        return panes().equals(node.getParent());
      }
    }
    return false;
  }
}
