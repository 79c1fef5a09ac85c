package dev.revenant.app.window.rows;

import dev.revenant.app.window.kit.Icons;
import dev.revenant.app.window.kit.Parts;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.TableCell;
import javafx.scene.control.Tooltip;
import org.jspecify.annotations.Nullable;

/** A table cell whose item is its whole row. It makes a tooltip only for the pointer. */
public final class RowCell<R> extends TableCell<R, R> {
  private final BiConsumer<RowCell<R>, R> renderer;
  private final GraphicCache<Node> graphics = new GraphicCache<>();
  private @Nullable Supplier<String> explanation;

  /** The renderer sets the text every time. */
  RowCell(BiConsumer<RowCell<R>, R> renderer) {
    this.renderer = renderer;
    setOnMouseEntered(event -> offerTooltip());
  }

  /** Shows the graphic of that name, which is made the first time. */
  public void showGraphic(String name, Supplier<Node> make) {
    setGraphic(graphics);
    graphics.show(name, make);
  }

  public void showIcon(String name) {
    showGraphic(name, () -> Icons.named(name));
  }

  /** Without an explanation, the tooltip is the cell's own text where that is cut. */
  public void explain(Supplier<String> text) {
    explanation = text;
  }

  @Override
  protected void updateItem(@Nullable R row, boolean empty) {
    super.updateItem(row, empty);
    render();
  }

  /**
   * A row asks without a width, which wrapped text needs, and then keeps a pixel for its border.
   */
  @Override
  protected double computePrefHeight(double width) {
    return isWrapText()
        ? super.computePrefHeight(getTableColumn().getWidth()) + 2
        : super.computePrefHeight(width);
  }

  /** Also for when something beside the row has changed. */
  public void render() {
    graphics.hide();
    explanation = null;
    if (getItem() == null) {
      setText(null);
    } else {
      renderer.accept(this, getItem());
    }
    if (isHover()) {
      offerTooltip();
    }
  }

  private void offerTooltip() {
    setTooltip(explanation == null ? Parts.tooltipIfCut(this) : new Tooltip(explanation.get()));
  }
}
