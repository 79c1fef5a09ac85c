package dev.revenant.app.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.revenant.app.window.desktop.Dialogs;
import dev.revenant.app.window.settings.SettingsFile;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Labeled;
import javafx.scene.control.TableRow;
import javafx.scene.control.TreeTableRow;
import javafx.scene.text.Text;
import javafx.stage.Stage;
import javafx.stage.Window;
import javafx.stage.WindowEvent;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.kordamp.ikonli.javafx.FontIcon;
import org.testfx.api.FxRobot;
import org.testfx.api.FxToolkit;
import org.testfx.robot.Motion;

/**
 * The real window on headless Monocle, with its own settings. Any JavaFX warning fails the test.
 */
abstract class DrivenWindow extends FxRobot {
  final ScriptedDialogs dialogs = new ScriptedDialogs();
  @TempDir Path folder;
  Stage stage;
  CompletableFuture<Void> closed;
  private final List<String> warnings = new CopyOnWriteArrayList<>();
  private final Handler collector = new WarningCollector();

  @BeforeEach
  void watchForWarnings() throws TimeoutException {
    FxToolkit.registerPrimaryStage();
    Logger.getLogger("").addHandler(collector);
    interact(
        () ->
            Thread.currentThread()
                .setUncaughtExceptionHandler(
                    (thread, failure) -> {
                      failure.printStackTrace();
                      warnings.add(failure.toString());
                    }));
  }

  @AfterEach
  void closeWithoutWarnings() throws Exception {
    try {
      if (stage.isShowing()) {
        dialogs.answers.add(Dialogs.Unsaved.DISCARD);
        closeWindow();
      }
    } finally {
      FxToolkit.cleanupStages();
      Logger.getLogger("").removeHandler(collector);
    }
    assertThat(warnings).isEmpty();
    assertThat(dialogs.errors).isEmpty();
  }

  void openWindow() {
    SettingsFile file = new SettingsFile(folder.resolve("settings"));
    SettingsFile.Contents saved = file.read();
    interact(
        () -> {
          stage = new Stage();
          closed = new MainWindow(stage, dialogs, file, saved).open(shell -> {});
        });
  }

  void askToClose() {
    interact(() -> stage.fireEvent(new WindowEvent(stage, WindowEvent.WINDOW_CLOSE_REQUEST)));
  }

  void closeWindow() throws Exception {
    askToClose();
    closed.get(60, TimeUnit.SECONDS);
  }

  /** Retries on the window's thread until the assertions hold. */
  void eventually(Runnable assertions) {
    await()
        .atMost(Long.getLong("window.patience", 60), TimeUnit.SECONDS)
        .pollDelay(0, TimeUnit.MILLISECONDS)
        .pollInterval(30, TimeUnit.MILLISECONDS)
        .dontCatchUncaughtExceptions()
        .untilAsserted(
            () -> {
              try {
                CompletableFuture.runAsync(assertions, Platform::runLater).join();
              } catch (CompletionException e) {
                throw new AssertionError(e.getCause().getMessage(), e.getCause());
              }
            });
  }

  /** Waits until some visible text under the selector contains each of the pieces. */
  void sees(String selector, String... pieces) {
    eventually(() -> assertThat(textUnder(selector)).contains(pieces));
  }

  String textUnder(String selector) {
    return visible(selector).map(DrivenWindow::textOf).collect(Collectors.joining("\n"));
  }

  void press(String selector) {
    pressOn(selector, "");
  }

  /** Clicks the first visible, enabled match that shows the text, once there is one. */
  void pressOn(String selector, String shownText) {
    AtomicReference<Node> target = new AtomicReference<>();
    eventually(
        () -> {
          Node node =
              visible(selector)
                  .filter(match -> !match.isDisabled() && textOf(match).contains(shownText))
                  .findFirst()
                  .orElseThrow();
          node.getScene().getRoot().applyCss();
          node.getScene().getRoot().layout();
          target.set(node);
        });
    clickOn(target.get(), Motion.DIRECT);
  }

  void fill(String selector, String value) {
    interact(() -> lookup(selector).queryTextInputControl().setText(value));
  }

  private Stream<Node> visible(String selector) {
    return List.copyOf(Window.getWindows()).stream()
        .flatMap(window -> window.getScene().getRoot().lookupAll(selector).stream())
        .filter(DrivenWindow::isShown);
  }

  static boolean isShown(Node node) {
    return node == null || (node.isVisible() && isShown(node.getParent()));
  }

  private static String textOf(Node node) {
    if (!node.isVisible()) {
      return "";
    }
    if (node instanceof Labeled label
        && !(node instanceof TableRow<?> || node instanceof TreeTableRow<?>)) {
      return (label.getGraphic() == null ? "" : textOf(label.getGraphic()))
          + (label.getText() == null ? "" : label.getText().replace("\u200A", "") + " ");
    }
    if (node instanceof Text run) {
      return run instanceof FontIcon ? "" : run.getText();
    }
    return node instanceof Parent parent
        ? parent.getChildrenUnmodifiable().stream()
            .map(DrivenWindow::textOf)
            .collect(Collectors.joining())
        : "";
  }

  private final class WarningCollector extends Handler {
    @Override
    public void publish(LogRecord entry) {
      if (entry.getLevel().intValue() >= Level.INFO.intValue()) {
        warnings.add(entry.getMessage());
      }
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
  }
}
