package dev.revenant.app.window.source;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.desktop.Desktop;
import dev.revenant.app.window.desktop.Dialogs;
import dev.revenant.app.window.settings.Settings;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.InvalidationListener;
import javafx.beans.WeakInvalidationListener;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.jspecify.annotations.Nullable;

/**
 * Where sources may be read from. Only the user adds a root: the working folder that a trace names
 * is merely offered, because a stranger may have written the trace.
 */
public final class SourceRoots {
  private final ObservableList<String> chosen;
  private final ObservableList<Path> implied = FXCollections.observableArrayList();
  private final ObjectProperty<@Nullable Path> offered = new SimpleObjectProperty<>();
  private final SourceFinder finder;
  private final Dialogs dialogs;

  /** The implied roots are those that follow from what the user opened or launched. */
  public SourceRoots(Desktop desktop, List<Path> implied) {
    this(desktop, implied, JarCaches.ofUser());
  }

  SourceRoots(Desktop desktop, List<Path> implied, JarCaches caches) {
    finder = new SourceFinder(caches);
    this.dialogs = desktop.dialogs();
    this.chosen = desktop.settings().lines("source.roots");
    this.implied.setAll(implied);
  }

  /** The jars of a command, each after the source jar that a Maven repository has beside it. */
  public static List<Path> jarsOf(List<String> command, Path folder) {
    return command.stream()
        .flatMap(word -> Stream.of(word.split(File.pathSeparator, -1)))
        .filter(entry -> entry.endsWith(".jar"))
        .flatMap(jar -> Stream.of(jar.replaceFirst("\\.jar$", "-sources.jar"), jar))
        .flatMap(jar -> Settings.path(jar).stream())
        .map(folder::resolve)
        .toList();
  }

  public void imply(Path root) {
    if (!implied.contains(root)) {
      implied.add(root);
    }
  }

  public void offer(Path folder) {
    offered.set(all().contains(folder) ? null : folder);
  }

  ObservableValue<@Nullable Path> offered() {
    return offered;
  }

  void acceptOffer() {
    Optional.ofNullable(offered.get()).ifPresent(this::choose);
    offered.set(null);
  }

  void chooseFolder() {
    dialogs.chooseFolder(text("command.add-folder")).ifPresent(this::choose);
  }

  void chooseJar() {
    Dialogs.FileKind jars = new Dialogs.FileKind(text("file.sources"), List.of("jar", "zip"));
    dialogs.chooseFile(text("command.add-jar"), jars).ifPresent(this::choose);
  }

  ObservableList<String> chosen() {
    return chosen;
  }

  List<Path> all() {
    Stream<Path> picked = chosen.stream().flatMap(root -> Settings.path(root).stream());
    return Stream.concat(picked, implied.stream()).distinct().toList();
  }

  SourceFinder finder() {
    return finder;
  }

  /** The saved list outlives a recording, so it holds the listener only weakly. */
  void onChange(InvalidationListener listener) {
    chosen.addListener(new WeakInvalidationListener(listener));
    implied.addListener(listener);
  }

  private void choose(Path root) {
    if (!chosen.contains(root.toString())) {
      chosen.add(root.toString());
    }
  }
}
