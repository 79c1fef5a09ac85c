package dev.revenant.app.window.kit;

import java.util.Locale;
import java.util.Objects;
import java.util.ResourceBundle;
import javafx.scene.Node;
import javafx.scene.image.Image;
import org.kordamp.ikonli.javafx.FontIcon;

/** Icons by what they mean. The bundle in {@code ui-resources} says how each looks. */
public final class Icons {
  private static final ResourceBundle GLYPHS =
      ResourceBundle.getBundle("dev.revenant.ui.icons", Locale.ROOT);

  private Icons() {}

  public static Node named(String name) {
    FontIcon icon = new FontIcon(GLYPHS.getString(name));
    icon.getStyleClass().add("icon-" + name);
    return icon;
  }

  public static Image logo(int pixels) {
    return new Image(resource("logo-" + pixels + ".png"));
  }

  static String resource(String name) {
    return Objects.requireNonNull(Icons.class.getResource("/dev/revenant/ui/" + name), name)
        .toExternalForm();
  }
}
