package dev.revenant.app.window.kit;

import static dev.revenant.app.window.kit.Messages.text;

import atlantafx.base.theme.Styles;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Button;
import javafx.scene.control.MenuItem;
import javafx.scene.layout.Region;

/** Something that the user can do, shared by its menu item, its shortcut and its button. */
public record Command(String key, Runnable action, ObservableValue<Boolean> enabled) {
  public Command(String key, Runnable action) {
    this(key, action, new SimpleBooleanProperty(true));
  }

  public Button button() {
    Button button = new Button(text("command." + key), Icons.named(key));
    button.setId(key);
    button.setMinWidth(Region.USE_PREF_SIZE);
    button.disableProperty().bind(enabled.map(on -> !on));
    button.setOnAction(event -> action.run());
    Shortcuts.of(key).ifPresent(keys -> Parts.explained(button, tip()));
    return button;
  }

  public Button iconButton() {
    Button button = button();
    button.getStyleClass().addAll(Styles.BUTTON_ICON, Styles.FLAT);
    button.setAccessibleText(button.getText());
    Parts.explained(button, tip());
    return button;
  }

  public MenuItem menuItem() {
    MenuItem item = contextItem();
    Shortcuts.of(key).ifPresent(item::setAccelerator);
    return item;
  }

  /** Without the shortcut, which a control's menu would take from the whole window. */
  public MenuItem contextItem() {
    MenuItem item = new MenuItem(text("command." + key));
    item.disableProperty().bind(enabled.map(on -> !on));
    item.setOnAction(event -> action.run());
    return item;
  }

  private String tip() {
    String keys = Shortcuts.of(key).map(found -> "  (" + found.getDisplayText() + ")").orElse("");
    return text("command." + key) + keys;
  }

  /** Does it if it can be done now. */
  public void run() {
    if (enabled.getValue()) {
      action.run();
    }
  }
}
