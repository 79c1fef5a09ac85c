package dev.revenant.app.window.source;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.desktop.Desktop;
import dev.revenant.app.window.desktop.LatestQuery;
import dev.revenant.app.window.desktop.Workers;
import dev.revenant.app.window.editor.Editor;
import dev.revenant.app.window.kit.Command;
import dev.revenant.storage.diagnosis.stack.Names;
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

  /** What is on screen: a frame, and the text that was found for it. */
  record Shown(
      State state,
      String title,
      @Nullable SourceText source,
      List<SourceLine> lines,
      int frameLine) {
    static Shown without(State state, String title) {
      return new Shown(state, title, null, List.of(), 0);
    }

    String origin() {
      return source == null ? "" : source.origin();
    }

    boolean isDecompiled() {
      return source != null && source.isDecompiled();
    }

    /** The frame's line among the lines, or 0. */
    int line() {
      return source == null ? 0 : source.lineOf(frameLine);
    }

    int lineInView() {
      return source == null ? 0 : source.nearestTo(frameLine);
    }

    /** Whether the text lacks the frame's line, and so may be of another version. */
    boolean lacksLine() {
      return source != null && frameLine > 0 && (line() == 0 || line() > lines.size());
    }
  }

  private final SourceRoots roots;
  private final Editor editor;
  private final LatestQuery search;
  private final ObjectProperty<Shown> shown = new SimpleObjectProperty<>();
  private final InvalidationListener searchAgain = changed -> look();
  private @Nullable StackFrame frame;
  private boolean openWhenFound;

  public SourceViewModel(
      SourceRoots roots, Desktop desktop, ObservableValue<@Nullable StackFrame> wanted) {
    this.roots = roots;
    editor = new Editor(desktop);
    search =
        new LatestQuery(
            desktop.workers(),
            failure -> shown.set(Shown.without(State.MISSING, Workers.reason(failure))));
    roots.onChange(searchAgain);
    wanted.subscribe(
        next -> {
          frame = next;
          look();
        });
  }

  /** A double click on a frame asks for this while its source is still looked for. */
  public Command openInEditor() {
    return new Command(
        "open-in-editor",
        this::open,
        shown.map(now -> now.state() == State.FOUND || now.state() == State.SEARCHING));
  }

  ObservableValue<Shown> shown() {
    return shown;
  }

  SourceRoots roots() {
    return roots;
  }

  private void open() {
    Shown now = shown.get();
    SourceText source = now.source();
    openWhenFound = now.state() == State.SEARCHING;
    if (source == null || frame == null) {
      return;
    }
    if (source.file() != null) {
      editor.open(source.file(), now.line());
    } else {
      String name =
          source.isDecompiled()
              ? Names.simple(Names.topLevel(frame.className())) + ".decompiled.java"
              : frame.file();
      editor.openCopy(name, source.text(), now.lineInView());
    }
  }

  private void look() {
    search.forget();
    openWhenFound = false;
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
                .find(places, wanted)
                .map(
                    found ->
                        new Shown(
                            State.FOUND,
                            title,
                            found,
                            SourceLine.split(found.text()),
                            wanted.line()))
                .orElse(Shown.without(State.MISSING, title)),
        found -> {
          shown.set(found);
          if (openWhenFound) {
            open();
          }
        });
  }
}
