package dev.revenant.app.window.shell;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.inspection.Navigation;
import dev.revenant.app.window.kit.ColorTheme;
import dev.revenant.app.window.kit.Icons;
import dev.revenant.app.window.settings.Settings;
import dev.revenant.app.window.start.StartView;
import java.io.File;
import java.util.List;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.scene.Group;
import javafx.scene.Scene;
import javafx.scene.control.MenuBar;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.BorderPane;
import javafx.stage.Stage;
import javafx.util.Duration;
import org.controlsfx.control.NotificationPane;
import org.jspecify.annotations.Nullable;

/** Fills a stage with the start page or the open recording, and remembers its size and theme. */
public final class ShellView {
  private static final Duration POLL_PERIOD = Duration.millis(100);

  private final ShellViewModel model;
  private final Stage stage;
  private final BorderPane frame = new BorderPane();
  private final BorderPane root = new BorderPane();
  private final MenuBar menuBar;
  private final Menus menus;
  private final StartView.Exits exits;
  private @Nullable StartView startPage;

  public ShellView(ShellViewModel model, Stage stage, Runnable quit) {
    this.model = model;
    this.stage = stage;
    exits = new StartView.Exits(model.open(), model::open, model.demo(), model.job().idle());
    Settings settings = model.desktop().settings();
    // The theme comes before the first control, which would otherwise load JavaFX's own.
    Scene scene = new Scene(new Group());
    BooleanProperty dark = settings.flag("theme.dark", false);
    dark.subscribe(on -> (on ? ColorTheme.DARK : ColorTheme.LIGHT).applyTo(scene));
    NotificationPane notifications = new NotificationPane(frame);
    notifications.setShowFromTop(false);
    // The status bar stays outside, or a hunt's news would cover its Cancel button.
    root.setCenter(notifications);
    scene.setRoot(root);
    menuBar = new MenuBar();
    menus = new Menus(model, dark, quit);
    menuBar.setUseSystemMenuBar(true);
    frame.setTop(menuBar);
    model.workspace().subscribe(this::show);
    acceptDrops(scene);
    stage.setScene(scene);
    stage.getIcons().setAll(Icons.logo(32), Icons.logo(128));
    stage.setOnCloseRequest(
        event -> {
          event.consume();
          quit.run();
        });
    Placement.remember(stage, settings);
  }

  public void open() {
    Timeline polling = new Timeline(new KeyFrame(POLL_PERIOD, event -> poll()));
    polling.setCycleCount(Animation.INDEFINITE);
    polling.play();
    stage.setOnHidden(event -> polling.stop());
    stage.show();
  }

  private void poll() {
    model.poll();
    if (frame.getCenter() == null) {
      showStartPage();
    }
  }

  private void show(@Nullable Workspace workspace) {
    root.setBottom(new StatusLine(model, workspace));
    menuBar.getMenus().forEach(menu -> menu.getItems().clear());
    if (workspace == null) {
      stage.titleProperty().unbind();
      stage.setTitle(text("app.name"));
      menuBar.getMenus().setAll(menus.forStartPage());
      showStartPage();
    } else {
      WorkspaceView view = new WorkspaceView(model, workspace);
      stage
          .titleProperty()
          .bind(workspace.recording().title().map(title -> text("app.title", title)));
      frame.setCenter(view);
      menuBar.getMenus().setAll(menus.forRecording(workspace, view));
      view.show(Navigation.View.HITS).run();
    }
  }

  /** A window that was started to open something builds no start page, unless that fails. */
  private void showStartPage() {
    if (startPage == null && model.job().idle().get()) {
      startPage = new StartView(model.start(), exits);
    }
    if (startPage != null && !startPage.equals(frame.getCenter())) {
      frame.setCenter(startPage);
      startPage.shown();
    }
  }

  private void acceptDrops(Scene scene) {
    scene.setOnDragOver(
        event -> {
          if (event.getDragboard().hasFiles()) {
            event.acceptTransferModes(TransferMode.COPY);
          }
        });
    scene.setOnDragDropped(
        event -> {
          List<File> files = event.getDragboard().getFiles();
          event.setDropCompleted(!files.isEmpty());
          // A question about saving must not hold up the program that the file came from.
          files.stream()
              .findFirst()
              .ifPresent(file -> Platform.runLater(() -> model.open(file.toPath())));
        });
  }
}
