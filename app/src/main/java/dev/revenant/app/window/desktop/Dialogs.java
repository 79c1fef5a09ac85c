package dev.revenant.app.window.desktop;

import static dev.revenant.app.window.kit.Messages.text;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** What the window asks of the user and tells them outside its own views. */
public interface Dialogs {
  /** The answer to closing a recording that is not saved. */
  enum Unsaved {
    SAVE,
    DISCARD,
    CANCEL
  }

  /** Files of one kind. With no extension, any file fits. */
  record FileKind(String description, List<String> extensions) {
    public static final FileKind TRACE = new FileKind(text("file.trace"), List.of("zombies"));
  }

  Optional<Path> chooseFile(String title, FileKind kind);

  Optional<Path> chooseFolder(String title);

  /** Asks where to write. The user has agreed to replace a file that this returns. */
  Optional<Path> chooseTarget(String title, FileKind kind, String suggestedName);

  Unsaved askToSave(String recording, boolean stillRunning);

  /** Asks for the command that opens a line in an editor, starting from the present one. */
  Optional<String> askForEditor(String template);

  void showError(String title, String message);

  /** Shows a short message that goes away by itself. */
  void announce(String message);
}
