package dev.revenant.app.window.shell;

import dev.revenant.app.window.settings.Settings;
import java.util.List;
import javafx.animation.PauseTransition;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.DoubleProperty;
import javafx.geometry.Rectangle2D;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.util.Duration;

/** Brings a window back where it was, as far as today's screens allow. */
final class Placement {
  private static final double LEAST_WIDTH = 1_000;
  private static final double LEAST_HEIGHT = 620;
  private static final double FAR = 100_000;

  private Placement() {}

  static void remember(Stage stage, Settings settings) {
    DoubleProperty x = settings.number("window.x", -FAR, -FAR, FAR);
    DoubleProperty y = settings.number("window.y", -FAR, -FAR, FAR);
    DoubleProperty width = settings.number("window.width", 1_440, LEAST_WIDTH, FAR);
    DoubleProperty height = settings.number("window.height", 900, LEAST_HEIGHT, FAR);
    BooleanProperty maximized = settings.flag("window.maximized", false);
    List<Screen> screens =
        Screen.getScreensForRectangle(x.get(), y.get(), width.get(), height.get());
    Rectangle2D room = (screens.isEmpty() ? Screen.getPrimary() : screens.get(0)).getVisualBounds();
    stage.setWidth(Math.min(width.get(), room.getWidth()));
    stage.setHeight(Math.min(height.get(), room.getHeight()));
    double spareWidth = room.getWidth() - stage.getWidth();
    double spareHeight = room.getHeight() - stage.getHeight();
    stage.setX(
        room.getMinX()
            + (screens.isEmpty() ? spareWidth / 2 : within(x.get() - room.getMinX(), spareWidth)));
    stage.setY(
        room.getMinY()
            + (screens.isEmpty()
                ? spareHeight / 2
                : within(y.get() - room.getMinY(), spareHeight)));
    // Under some X11 window managers a new stage shrinks to its least size, so that starts out
    // large.
    stage.setMinWidth(stage.getWidth());
    stage.setMinHeight(stage.getHeight());
    PauseTransition settling = new PauseTransition(Duration.seconds(2));
    settling.setOnFinished(
        event -> {
          stage.setMinWidth(Math.min(LEAST_WIDTH, room.getWidth()));
          stage.setMinHeight(Math.min(LEAST_HEIGHT, room.getHeight()));
        });
    stage.setOnShown(
        event -> {
          stage.setMaximized(maximized.get());
          settling.play();
        });
    stage.setOnHiding(
        event -> {
          maximized.set(stage.isMaximized());
          if (!stage.isMaximized() && !stage.isFullScreen() && !stage.isIconified()) {
            x.set(stage.getX());
            y.set(stage.getY());
            width.set(stage.getWidth());
            height.set(stage.getHeight());
          }
        });
  }

  private static double within(double offset, double most) {
    return Math.max(0, Math.min(offset, most));
  }
}
