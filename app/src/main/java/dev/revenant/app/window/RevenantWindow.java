package dev.revenant.app.window;

import dev.revenant.app.window.settings.SettingsFile;
import dev.revenant.app.window.shell.ShellViewModel;
import dev.revenant.app.window.shell.StageDialogs;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.stage.Stage;

/** Opens the window. Each method returns once the user has closed it, and works once in a JVM. */
public final class RevenantWindow {
  private RevenantWindow() {}

  /** Opens on the start page. */
  public static void show() {
    run(shell -> {});
  }

  public static void showTrace(Path trace) {
    run(shell -> shell.open(trace));
  }

  public static void showDemo() {
    run(shell -> shell.demo().run());
  }

  private static void run(Consumer<ShellViewModel> firstAction) {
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
              return new MainWindow(stage, new StageDialogs(stage), file, saved).open(firstAction);
            },
            Platform::runLater)
        .join();
    Platform.exit();
  }
}
