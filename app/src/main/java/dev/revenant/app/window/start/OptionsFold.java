package dev.revenant.app.window.start;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.kit.Icons;
import dev.revenant.app.window.kit.Parts;
import javafx.beans.binding.StringBinding;
import javafx.beans.property.BooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.VBox;

/** The recording options behind one line, which names those that are set. */
final class OptionsFold extends VBox {
  OptionsFold(OptionsViewModel model, ObservableValue<Boolean> launching) {
    ToggleButton toggle =
        Parts.whole(Parts.styled(new ToggleButton(text("start.options")), "fold"));
    toggle.setId("options");
    BooleanProperty open = toggle.selectedProperty();
    toggle.graphicProperty().bind(open.map(on -> Icons.named(on ? "unfolded" : "fold")));
    StringBinding changed = model.changed();
    Label summary =
        Parts.explainWhenCut(
            Parts.label(changed.map(set -> set.isEmpty() ? text("start.defaults") : set), "muted"));
    summary.setId("changed-options");
    summary.setPrefWidth(0);
    summary.setMaxWidth(Double.MAX_VALUE);
    Hyperlink reset = Parts.whole(new Hyperlink(text("start.reset")));
    reset.setOnAction(event -> model.reset());
    getStyleClass().add("spaced");
    getChildren()
        .addAll(
            Parts.row(
                "spaced",
                toggle,
                Parts.growing(summary),
                Parts.shownWhen(reset, changed.isNotEmpty())),
            Parts.shownWhen(new OptionsView(model, launching), open));
  }
}
