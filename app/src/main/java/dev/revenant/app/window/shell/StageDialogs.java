package dev.revenant.app.window.shell;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.desktop.Dialogs;
import dev.revenant.app.window.editor.EditorForm;
import dev.revenant.app.window.kit.Icons;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javafx.animation.PauseTransition;
import javafx.scene.control.Alert;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.layout.Region;
import javafx.stage.DirectoryChooser;
import javafx.stage.FileChooser;
import javafx.stage.Stage;
import javafx.util.Duration;
import org.controlsfx.control.NotificationPane;
import org.jspecify.annotations.Nullable;

/** The platform's file choosers, and alerts and notifications over a stage. */
public final class StageDialogs implements Dialogs {
  private final Stage stage;
  private final PauseTransition reading = new PauseTransition(Duration.seconds(5));
  private @Nullable File lastFolder;

  public StageDialogs(Stage stage) {
    this.stage = stage;
  }

  @Override
  public Optional<Path> chooseFile(String title, FileKind kind) {
    FileChooser chooser = chooser(title, kind);
    chooser.getExtensionFilters().add(new FileChooser.ExtensionFilter(text("file.any"), "*"));
    return chosen(chooser.showOpenDialog(stage));
  }

  @Override
  public Optional<Path> chooseFolder(String title) {
    DirectoryChooser chooser = new DirectoryChooser();
    chooser.setTitle(title);
    return Optional.ofNullable(chooser.showDialog(stage)).map(File::toPath);
  }

  @Override
  public Optional<Path> chooseTarget(String title, FileKind kind, String suggestedName) {
    FileChooser chooser = chooser(title, kind);
    chooser.setInitialFileName(suggestedName);
    return chosen(chooser.showSaveDialog(stage));
  }

  @Override
  public Unsaved askToSave(String recording, boolean stillRunning) {
    String suffix = stillRunning ? "-running" : "";
    ButtonType save = new ButtonType(text("unsaved.save" + suffix), ButtonBar.ButtonData.YES);
    ButtonType discard = new ButtonType(text("unsaved.discard"), ButtonBar.ButtonData.LEFT);
    Alert alert =
        alert(
            Alert.AlertType.WARNING,
            text("unsaved.title"),
            text("unsaved.question" + suffix, recording));
    alert.getButtonTypes().setAll(save, discard, ButtonType.CANCEL);
    ButtonType answer = alert.showAndWait().orElse(ButtonType.CANCEL);
    return answer.equals(save)
        ? Unsaved.SAVE
        : answer.equals(discard) ? Unsaved.DISCARD : Unsaved.CANCEL;
  }

  @Override
  public Optional<String> askForEditor(String template) {
    EditorForm form = new EditorForm(template);
    Alert alert = alert(Alert.AlertType.CONFIRMATION, text("editor.title"), "");
    alert.setGraphic(Icons.named("open-in-editor"));
    alert.getDialogPane().setContent(form);
    alert.getDialogPane().lookupButton(ButtonType.OK).disableProperty().bind(form.invalid());
    return alert.showAndWait().filter(ButtonType.OK::equals).map(ok -> form.template());
  }

  @Override
  public void showError(String title, String message) {
    alert(Alert.AlertType.ERROR, title, message).show();
  }

  @Override
  public void announce(String message) {
    if (stage.getScene().lookup(".notification-pane") instanceof NotificationPane pane) {
      pane.show(message, Icons.named("details"));
      reading.setOnFinished(event -> pane.hide());
      reading.playFromStart();
    }
  }

  private Alert alert(Alert.AlertType type, String title, String message) {
    Alert alert = new Alert(type, message);
    alert.initOwner(stage);
    alert.setTitle(text("app.name"));
    alert.setHeaderText(title);
    alert.setGraphic(Icons.named(type == Alert.AlertType.ERROR ? "error" : "warning"));
    alert.getDialogPane().setPrefWidth(480);
    alert.getDialogPane().setMinHeight(Region.USE_PREF_SIZE);
    return alert;
  }

  private FileChooser chooser(String title, FileKind kind) {
    FileChooser chooser = new FileChooser();
    chooser.setTitle(title);
    chooser.setInitialDirectory(
        lastFolder != null && lastFolder.isDirectory()
            ? lastFolder
            : new File("").getAbsoluteFile());
    if (!kind.extensions().isEmpty()) {
      List<String> patterns =
          kind.extensions().stream().map(extension -> "*." + extension).toList();
      chooser
          .getExtensionFilters()
          .add(new FileChooser.ExtensionFilter(kind.description(), patterns));
    }
    return chooser;
  }

  private Optional<Path> chosen(@Nullable File file) {
    if (file != null) {
      lastFolder = file.getParentFile();
    }
    return Optional.ofNullable(file).map(File::toPath);
  }
}
