package dev.revenant.app.window.history;

import dev.revenant.app.window.kit.Parts;
import dev.revenant.app.window.kit.Split;
import dev.revenant.app.window.settings.Settings;
import javafx.beans.binding.BooleanBinding;
import javafx.geometry.Side;
import javafx.scene.Node;
import javafx.scene.control.ListView;
import javafx.scene.layout.StackPane;

/** A list of findings beside the chosen one's lifetime, or a hint while there are none. */
public final class ListAndLifetime extends StackPane {
  public ListAndLifetime(
      ListView<?> list, LifetimeViewModel opened, Node emptyState, Settings settings) {
    list.getStyleClass().add("cards");
    Node both =
        new Split(new LifetimeView(opened), Side.LEFT, list, settings.divider("list", 0.175));
    BooleanBinding open = opened.isOpen();
    both.visibleProperty().bind(open);
    getChildren().addAll(both, Parts.shownWhen(emptyState, open.not()));
  }
}
