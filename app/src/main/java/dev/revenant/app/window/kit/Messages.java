package dev.revenant.app.window.kit;

import java.text.MessageFormat;
import java.util.Locale;
import java.util.ResourceBundle;

/** The window's texts, from the bundle in {@code ui-resources}. */
public final class Messages {
  private static final ResourceBundle BUNDLE =
      ResourceBundle.getBundle("dev.revenant.ui.messages", Locale.ROOT);

  private Messages() {}

  public static String text(String key, Object... arguments) {
    String pattern = BUNDLE.getString(key);
    return arguments.length == 0
        ? pattern
        : new MessageFormat(pattern, Locale.ENGLISH).format(arguments);
  }

  /** The text for a constant, such as {@code mode.by-pair} for {@code BY_PAIR}. */
  public static String text(String prefix, Enum<?> constant) {
    return text(prefix + "." + key(constant));
  }

  /** A constant as it is spelled in bundles, style sheets and settings. */
  public static String key(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
