package dev.revenant.app.window.start;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.agent.options.Option;
import dev.revenant.app.window.kit.Command;
import dev.revenant.app.window.kit.Parts;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.ChoiceBox;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;

/** A field for each recording option. */
final class OptionsView extends GridPane {
  private static final int COLUMNS = 4;

  private final OptionsViewModel model;

  OptionsView(OptionsViewModel model, ObservableValue<Boolean> launching) {
    this.model = model;
    getStyleClass().add("options");
    for (int column = 0; column < COLUMNS; column++) {
      ColumnConstraints equal = new ColumnConstraints();
      equal.setPercentWidth(100.0 / COLUMNS);
      getColumnConstraints().add(equal);
    }
    Node browse = new Command("add-profile", model::addProfile).iconButton();
    add(typed("track", model.value(Option.TRACK)), 0, 0, 2, 1);
    add(typed("profile", model.value(Option.PROFILE), browse), 2, 0, 2, 1);
    addRow(
        1,
        choice(Option.ON_HIT, "", "log", "throw", "halt", "suspend"),
        choice(Option.ACCESS, "", "stacks", "off"),
        choice(Option.STACKS, "", "walk", "off"),
        choice(Option.QUARANTINE, "", "off"));
    addRow(
        2,
        choice(Option.SCRIBBLE, "", "on"),
        typed("treadmill", model.value(Option.TREADMILL)),
        typed("sample", model.value(Option.SAMPLE)),
        typed("max-size", model.maxSize()));
    add(typed("capture", model.value(Option.CAPTURE)), 0, 3);
    add(typed("only", model.value(Option.ONLY)), 1, 3);
    add(typed("exclude", model.value(Option.EXCLUDE)), 2, 3, 2, 1);
    TextArea environment = Fields.input("environment", Parts.codeArea(), model.environment());
    environment.setPrefRowCount(2);
    add(Parts.shownWhen(Fields.labelled("environment", environment), launching), 0, 4, COLUMNS, 1);
  }

  private static Node typed(String key, StringProperty value, Node... beside) {
    return Fields.labelled(key, Fields.input(key, new TextField(), value), beside);
  }

  private Node choice(Option option, String... values) {
    ChoiceBox<String> box = new ChoiceBox<>(FXCollections.observableArrayList(values));
    box.setConverter(
        Parts.describing(
            value -> text("choice." + option.key() + "." + (value.isEmpty() ? "default" : value))));
    box.setMaxWidth(Double.MAX_VALUE);
    box.valueProperty().bindBidirectional(model.value(option));
    if (!box.getItems().contains(box.getValue())) {
      box.setValue("");
    }
    return Fields.labelled(option.key(), box);
  }
}
