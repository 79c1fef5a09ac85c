package dev.revenant.app.window.kit;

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
public final class Faces<N extends Node> extends StackPane {
  private final Map<String, N> byName = new HashMap<>();

  public Faces() {
    setAlignment(Pos.CENTER_LEFT);
  }

  /** Shows and returns the face of that name, which is made the first time. */
  public N show(String name, Supplier<N> make) {
    N face = byName.get(name);
    if (face == null) {
      face = make.get();
      face.managedProperty().bind(face.visibleProperty());
      byName.put(name, face);
      getChildren().add(face);
    }
    byName.forEach((other, node) -> node.setVisible(other.equals(name)));
    return face;
  }

  public void hide() {
    byName.values().forEach(face -> face.setVisible(false));
  }
}
