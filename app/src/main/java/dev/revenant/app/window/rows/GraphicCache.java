package dev.revenant.app.window.rows;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.layout.StackPane;

/**
 * The graphics that a cell has shown, of which at most one is visible. They stay in the scene,
 * since styling new nodes for each row would stall fast scrolling.
 */
public final class GraphicCache<N extends Node> extends StackPane {
  private final Map<String, N> byName = new HashMap<>();

  public GraphicCache() {
    setAlignment(Pos.CENTER_LEFT);
  }

  /** Shows and returns the graphic of that name, which is made the first time. */
  public N show(String name, Supplier<N> make) {
    N graphic = byName.get(name);
    if (graphic == null) {
      graphic = make.get();
      graphic.managedProperty().bind(graphic.visibleProperty());
      byName.put(name, graphic);
      getChildren().add(graphic);
    }
    byName.forEach((other, node) -> node.setVisible(other.equals(name)));
    return graphic;
  }

  public void hide() {
    byName.values().forEach(graphic -> graphic.setVisible(false));
  }
}
