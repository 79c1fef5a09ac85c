package dev.revenant.app.window.kit;

import java.util.Locale;
import java.util.Optional;
import java.util.ResourceBundle;
import javafx.scene.input.KeyCombination;

/** The keys of each command, from the bundle in {@code ui-resources}. */
public final class Shortcuts {
  private static final ResourceBundle KEYS =
      ResourceBundle.getBundle("dev.revenant.ui.shortcuts", Locale.ROOT);

  private Shortcuts() {}

  public static Optional<KeyCombination> of(String command) {
    return KEYS.containsKey(command)
        ? Optional.of(KeyCombination.keyCombination(KEYS.getString(command)))
        : Optional.empty();
  }
}
