package dev.revenant.app.window.history;

import dev.revenant.app.window.kit.Command;
import dev.revenant.app.window.kit.Parts;
import javafx.beans.binding.BooleanBinding;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.StackPane;

/** Shows lists until a lifetime is opened from them, and then that lifetime with a way back. */
public final class DrillDown extends StackPane {
  public DrillDown(Node lists, Node focusOnReturn, LifetimeViewModel opened, String listsName) {
    BooleanBinding open = opened.isOpen();
    Command back =
        new Command(
            "back",
            () -> {
              opened.close();
              focusOnReturn.requestFocus();
            });
    Button button = back.button();
    button.setText(listsName);
    Node lifetime = new LifetimeView(opened, button);
    lifetime.addEventFilter(
        KeyEvent.KEY_PRESSED,
        event -> {
          if (event.getCode() == KeyCode.ESCAPE) {
            back.run();
          }
        });
    getChildren().addAll(Parts.shownWhen(lists, open.not()), Parts.shownWhen(lifetime, open));
    open.subscribe((was, now) -> (now ? button : focusOnReturn).requestFocus());
  }
}
