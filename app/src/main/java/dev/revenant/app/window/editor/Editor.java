package dev.revenant.app.window.editor;

import static dev.revenant.app.window.kit.Messages.text;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.revenant.app.window.desktop.Desktop;
import dev.revenant.app.window.desktop.Workers;
import dev.revenant.app.window.kit.Command;
import dev.revenant.storage.db.ScratchFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import java.util.concurrent.Callable;
import javafx.beans.property.StringProperty;
import org.jspecify.annotations.Nullable;

/** The user's editor, which is asked for when it is first needed. */
public final class Editor {
  /** The copies stay until Revenant exits, since an editor may show them long after. */
  private static @Nullable ScratchFolder copies;

  private final Desktop desktop;
  private final StringProperty template;

  public Editor(Desktop desktop) {
    this.desktop = desktop;
    template = desktop.settings().string("editor.command", "");
  }

  public Command choose() {
    return new Command(
        "choose-editor",
        () -> desktop.dialogs().askForEditor(template.get()).ifPresent(template::set));
  }

  public void open(Path file, int line) {
    open(() -> file, line);
  }

  /** For text that lies in an archive or was decompiled. The name may come from a trace. */
  public void openCopy(String name, String text, int line) {
    open(() -> copy(name, text), line);
  }

  private void open(Callable<Path> file, int line) {
    if (template.get().isBlank()) {
      choose().run();
    }
    String typed = template.get();
    if (!typed.isBlank()) {
      desktop
          .workers()
          .run(
              () -> EditorCommand.parse(typed).start(file.call(), line),
              this::watch,
              failure -> fail(Workers.reason(failure)));
    }
  }

  private void watch(Process editor) {
    var unused =
        editor
            .onExit()
            .thenAcceptAsync(
                ended -> {
                  if (ended.exitValue() != 0) {
                    desktop.dialogs().announce(text("editor.exited", ended.exitValue()));
                  }
                },
                desktop.workers().window());
  }

  private void fail(String reason) {
    desktop.dialogs().showError(text("editor.failed"), text("editor.cure", reason));
  }

  /** Read-only, since a change to it would change nothing. */
  private static synchronized Path copy(String name, String text) throws IOException {
    if (copies == null) {
      copies = ScratchFolder.create();
    }
    String safe = name.replaceAll("[^A-Za-z0-9_.-]", "_");
    int dot = Math.max(0, safe.lastIndexOf('.'));
    // Two releases of a class have one name.
    String version = UUID.nameUUIDFromBytes(text.getBytes(UTF_8)).toString().substring(0, 8);
    Path file = copies.path().resolve(safe.substring(0, dot) + "-" + version + safe.substring(dot));
    if (!Files.exists(file)) {
      Files.writeString(file, text).toFile().setReadOnly();
    }
    return file;
  }
}
