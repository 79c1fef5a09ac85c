package dev.revenant.app.window.settings;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import javafx.beans.InvalidationListener;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;

/** The remembered values as properties. Asking twice for a key gives the same property. */
public final class Settings {
  private final Map<String, String> saved;
  private final Map<String, String> changes = new HashMap<>();
  private final Map<String, StringProperty> texts = new HashMap<>();
  private final Map<String, DoubleProperty> numbers = new HashMap<>();
  private final Map<String, ObservableList<String>> lists = new HashMap<>();

  public Settings(Map<String, String> saved) {
    this.saved = saved;
  }

  public StringProperty string(String key, String fallback) {
    return texts.computeIfAbsent(
        key,
        absent -> {
          StringProperty text = new SimpleStringProperty(saved.getOrDefault(key, fallback));
          text.addListener((property, was, now) -> changes.put(key, now == null ? "" : now));
          return text;
        });
  }

  /** A number. One that is saved outside the limits is brought within them. */
  public DoubleProperty number(String key, double fallback, double least, double most) {
    return numbers.computeIfAbsent(
        key,
        absent -> {
          String text = saved.getOrDefault(key, "").strip();
          double value = text.matches("-?[0-9]+(\\.[0-9]+)?") ? Double.parseDouble(text) : fallback;
          DoubleProperty number = new SimpleDoubleProperty(Math.max(least, Math.min(most, value)));
          number.addListener(
              (property, was, now) ->
                  changes.put(key, String.format(Locale.ROOT, "%.3f", now.doubleValue())));
          return number;
        });
  }

  /** Where a divider stands, as a share of its pane. */
  public DoubleProperty divider(String name, double fallback) {
    return number("divider." + name, fallback, 0.05, 0.95);
  }

  /** A switch. Each call gives a new property, so a key must have one owner. */
  public BooleanProperty flag(String key, boolean fallback) {
    StringProperty text = string(key, Boolean.toString(fallback));
    BooleanProperty flag = new SimpleBooleanProperty(Boolean.parseBoolean(text.get()));
    flag.addListener((property, was, now) -> text.set(now.toString()));
    return flag;
  }

  public ObservableList<String> lines(String key) {
    return lists.computeIfAbsent(
        key,
        absent -> {
          ObservableList<String> lines =
              FXCollections.observableArrayList(
                  saved.getOrDefault(key, "").lines().filter(line -> !line.isBlank()).toList());
          lines.addListener(
              (InvalidationListener) list -> changes.put(key, String.join("\n", lines)));
          return lines;
        });
  }

  /** What has changed since the last call. */
  public Map<String, String> takeChanges() {
    Map<String, String> taken = Map.copyOf(changes);
    changes.clear();
    return taken;
  }

  /** A saved or typed path, unless this platform cannot have it. */
  public static Optional<Path> path(String text) {
    try {
      return text.isBlank() ? Optional.empty() : Optional.of(Path.of(text));
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }
}
