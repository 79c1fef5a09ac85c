package dev.revenant.app.window;

import dev.revenant.app.session.DaemonThreads;
import dev.revenant.app.window.settings.SettingsFile;
import dev.revenant.app.window.shell.ShellViewModel;
import dev.revenant.app.window.shell.StageDialogs;
import dev.revenant.storage.store.Store;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.stage.Stage;

/**
 * Opens the window. Each method returns once it is closed, and works once in a JVM. When {@code
 * stop} completes, the window closes without a question.
 */
public final class RevenantWindow {
  private RevenantWindow() {}

  /** Opens on the start page. */
  public static void show(CompletionStage<?> stop) {
    run(shell -> {}, stop);
  }

  public static void showTrace(Path trace, CompletionStage<?> stop) {
    run(shell -> shell.open(trace), stop);
  }

  public static void showDemo(CompletionStage<?> stop) {
    run(shell -> shell.demo().run(), stop);
  }

  private static void run(Consumer<ShellViewModel> firstAction, CompletionStage<?> stop) {
    DaemonThreads.start("preload", RevenantWindow::preloadStore);
    Path home = Path.of(System.getProperty("user.home"));
    SettingsFile file =
        new SettingsFile(
            SettingsFile.platformFolder(System.getProperty("os.name"), System.getenv(), home));
    SettingsFile.Contents saved = file.read();
    CompletableFuture<Void> started = new CompletableFuture<>();
    Platform.setImplicitExit(false);
    Platform.startup(() -> started.complete(null));
    started
        .thenComposeAsync(
            ready -> {
              Stage stage = new Stage();
              MainWindow window = new MainWindow(stage, new StageDialogs(stage), file, saved);
              stop.thenRunAsync(window::closeAtOnce, Platform::runLater);
              return window.open(firstAction);
            },
            Platform::runLater)
        .join();
    Platform.exit();
  }

  /** H2 starts while JavaFX does, so that the first hit does not wait for it. */
  private static void preloadStore() {
    try {
      Store.preload();
    } catch (IOException e) {
      // Opening a recording meets the same failure, and tells it.
    }
  }
}
