package dev.revenant.app.window.editor;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.desktop.Workers;
import dev.revenant.app.window.kit.Messages;
import dev.revenant.app.window.kit.Parts;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.RadioButton;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** A choice of editors, each of which fills in a command that the user may change. */
public final class EditorForm extends VBox {
  private enum Preset {
    IDEA("idea --line {line} {file}"),
    VS_CODE("code --goto {file}:{line}"),
    OTHER("");

    final String template;

    Preset(String template) {
      this.template = template;
    }

    static Preset of(String template) {
      return Stream.of(values())
          .filter(preset -> preset.template.equals(template))
          .findFirst()
          .orElse(OTHER);
    }
  }

  private final TextField command =
      Parts.styled(Parts.named(new TextField(), "editor-command"), "code");
  private final ObservableValue<String> problem = command.textProperty().map(EditorForm::problemOf);

  public EditorForm(String template) {
    command.setText(template.isBlank() ? Preset.IDEA.template : template);
    command.setPromptText("emacsclient -n +{line} {file}");
    ToggleGroup group = new ToggleGroup();
    HBox presets = Parts.row("loose");
    for (Preset preset : Preset.values()) {
      RadioButton button = new RadioButton(text("editor", preset));
      button.setId("editor-" + Messages.key(preset));
      button.setToggleGroup(group);
      command.textProperty().subscribe(typed -> button.setSelected(Preset.of(typed) == preset));
      button
          .selectedProperty()
          .subscribe(
              on -> {
                if (on && Preset.of(command.getText()) != preset) {
                  command.setText(preset.template);
                }
              });
      presets.getChildren().add(button);
    }
    getStyleClass().add("spaced");
    getChildren()
        .addAll(
            presets,
            command,
            Parts.wrapped(Parts.label(text("editor.hint", "{file}", "{line}"), "muted")),
            Parts.label(problem, "problem"));
  }

  public String template() {
    return command.getText().strip();
  }

  public ObservableValue<Boolean> invalid() {
    return problem.map(words -> !words.isEmpty());
  }

  private static String problemOf(String template) {
    try {
      EditorCommand.parse(template);
      return "";
    } catch (IllegalArgumentException e) {
      return text("editor.invalid", Workers.reason(e));
    }
  }
}
