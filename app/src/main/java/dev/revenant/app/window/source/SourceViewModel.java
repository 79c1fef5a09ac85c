package dev.revenant.app.window.source;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.desktop.LatestQuery;
import dev.revenant.app.window.desktop.Workers;
import dev.revenant.storage.model.StackFrame;
import dev.revenant.storage.text.TerminalText;
import java.nio.file.Path;
import java.util.List;
import javafx.beans.InvalidationListener;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;

/** The source around one frame's line. */
public final class SourceViewModel {
  /** Whether there is source to show, and if not, why. */
  enum State {
    NO_FRAME,
    SEARCHING,
    MISSING,
    FOUND
  }

  /** What is on screen. The origin says where the file was found. */
  record Shown(State state, String title, String origin, List<SourceLine> lines, int line) {
    static Shown without(State state, String title) {
      return new Shown(state, title, "", List.of(), 0);
    }
  }

  private final SourceRoots roots;
  private final LatestQuery search;
  private final ObjectProperty<Shown> shown = new SimpleObjectProperty<>();
  private final InvalidationListener searchAgain = changed -> look();
  private @Nullable StackFrame frame;

  public SourceViewModel(
      SourceRoots roots, Workers workers, ObservableValue<@Nullable StackFrame> wanted) {
    this.roots = roots;
    search =
        new LatestQuery(
            workers, failure -> shown.set(Shown.without(State.MISSING, Workers.reason(failure))));
    roots.onChange(searchAgain);
    wanted.subscribe(
        next -> {
          frame = next;
          look();
        });
  }

  ObservableValue<Shown> shown() {
    return shown;
  }

  SourceRoots roots() {
    return roots;
  }

  private void look() {
    search.forget();
    StackFrame wanted = frame;
    if (wanted == null) {
      shown.set(Shown.without(State.NO_FRAME, text("source.title")));
      return;
    }
    String name = wanted.file().isEmpty() ? wanted.className() : wanted.file();
    String title = TerminalText.escape(name) + (wanted.line() > 0 ? ":" + wanted.line() : "");
    List<Path> places = roots.all();
    shown.set(Shown.without(State.SEARCHING, title));
    search.run(
        () ->
            roots
                .finder()
                .find(places, wanted.className(), wanted.file())
                .map(
                    file ->
                        new Shown(
                            State.FOUND,
                            title,
                            file.origin(),
                            SourceLine.split(file.text()),
                            wanted.line()))
                .orElse(Shown.without(State.MISSING, title)),
        shown::set);
  }
}
