package dev.revenant.app.window;

import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.scene.control.Label;
import javafx.stage.Stage;

/** Opens the window. Each method returns once the user has closed it, and works once in a JVM. */
public final class RevenantWindow {
  private RevenantWindow() {}

  /** Opens on the start page. */
  public static void show() {
    run("Revenant");
  }

  public static void showTrace(Path trace) {
    run(trace.toString());
  }

  public static void showDemo() {
    run("Demo");
  }

  private static void run(String title) {
    CompletableFuture<Boolean> closed = new CompletableFuture<>();
    Platform.startup(
        () -> {
          Stage stage = new Stage();
          stage.setScene(new Scene(new Label(title), 1280, 720));
          stage.setOnHidden(event -> closed.complete(true));
          stage.show();
        });
    closed.join();
  }
}
