package dev.revenant.app.window.start;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.kit.Parts;
import javafx.beans.property.StringProperty;
import javafx.scene.Node;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.TextInputControl;
import javafx.scene.layout.HBox;

/** The labelled fields of the start page's forms. */
final class Fields {
  private Fields() {}

  static <T extends TextInputControl> T input(String key, T input, StringProperty value) {
    input.textProperty().bindBidirectional(value);
    input.setPromptText(text("field." + key + ".example"));
    return input;
  }

  static Node labelled(String key, Control control, Node... beside) {
    Label label = Parts.label(text("field." + key), "caption");
    label.setLabelFor(control);
    control.setId("field-" + key);
    Parts.explained(control, text("field." + key + ".help"));
    HBox line = Parts.row("tight", Parts.growing(control));
    line.getChildren().addAll(beside);
    return Parts.column("tight", label, line);
  }
}
