package dev.revenant.app.window;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.desktop.Desktop;
import dev.revenant.app.window.desktop.Dialogs;
import dev.revenant.app.window.desktop.Workers;
import dev.revenant.app.window.kit.Messages;
import dev.revenant.app.window.settings.Settings;
import dev.revenant.app.window.settings.SettingsFile;
import dev.revenant.app.window.shell.ShellView;
import dev.revenant.app.window.shell.ShellViewModel;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.application.Platform;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.stage.Stage;
import javafx.util.Duration;

/** Joins the shell to a stage, the clipboard, worker threads and the settings file. */
final class MainWindow {
  private static final Duration SAVE_PERIOD = Duration.seconds(2);

  private final Stage stage;
  private final SettingsFile file;
  private final SettingsFile.Contents saved;
  private final ExecutorService workers = Executors.newCachedThreadPool(MainWindow::worker);
  private final Desktop desktop;
  private final ShellViewModel shell;
  private final Timeline autosave =
      new Timeline(new KeyFrame(SAVE_PERIOD, event -> saveSettings()));
  private final CompletableFuture<Void> closed = new CompletableFuture<>();
  private CompletableFuture<Void> settingsSaved = CompletableFuture.allOf();
  private boolean toldOfUnsavedSettings;

  MainWindow(Stage stage, Dialogs dialogs, SettingsFile file, SettingsFile.Contents saved) {
    this.stage = stage;
    this.file = file;
    this.saved = saved;
    desktop =
        new Desktop(
            dialogs,
            MainWindow::copy,
            new Workers(workers, Platform::runLater),
            new Settings(saved.values()));
    shell = new ShellViewModel(desktop);
  }

  /** Returns a future that completes once the window is closed and has cleaned up. */
  CompletableFuture<Void> open(Consumer<ShellViewModel> firstAction) {
    // Begun first, so that a trace loads or a program starts while the views are being built.
    firstAction.accept(shell);
    new ShellView(shell, stage, this::quit).open();
    autosave.setCycleCount(Animation.INDEFINITE);
    autosave.play();
    if (saved.state() != SettingsFile.State.READ) {
      desktop
          .dialogs()
          .showError(
              text("settings.title"),
              text("settings." + Messages.key(saved.state()), saved.file()));
    }
    return closed;
  }

  /** Closes without asking, even if a recording is unsaved or a job is running. */
  void closeAtOnce() {
    shell.abandon(this::close);
  }

  private void quit() {
    shell.quit(this::close);
  }

  private void close(CompletableFuture<Void> cleanedUp) {
    stage.hide();
    autosave.stop();
    saveSettings();
    var unused =
        CompletableFuture.allOf(cleanedUp, settingsSaved)
            .whenComplete((done, failure) -> closed.complete(null));
  }

  private void saveSettings() {
    Map<String, String> changes = desktop.settings().takeChanges();
    if (!changes.isEmpty()) {
      settingsSaved = settingsSaved.thenRunAsync(() -> write(changes), workers);
    }
  }

  private void write(Map<String, String> changes) {
    try {
      file.update(changes);
    } catch (IOException e) {
      Platform.runLater(
          () -> {
            if (!toldOfUnsavedSettings && stage.isShowing()) {
              toldOfUnsavedSettings = true;
              desktop.dialogs().announce(text("settings.unsaved", Workers.reason(e)));
            }
          });
    }
  }

  private static void copy(String text) {
    Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, text));
  }

  private static Thread worker(Runnable work) {
    Thread thread = new Thread(work, "revenant-window-worker");
    thread.setDaemon(true);
    return thread;
  }
}
