package dev.revenant.app.window.source;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.kit.Command;
import dev.revenant.app.window.kit.Parts;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.MultipleSelectionModel;
import javafx.scene.layout.VBox;

/** The list of chosen source roots, to add to and remove from. */
final class SourceRootsView extends VBox {
  SourceRootsView(SourceRoots roots) {
    ListView<String> list = Parts.named(new ListView<>(roots.chosen()), "source-roots");
    list.setPrefSize(420, 130);
    list.setPlaceholder(Parts.label(text("source.no-roots"), "muted"));
    MultipleSelectionModel<String> selection = list.getSelectionModel();
    Command remove =
        new Command(
            "remove-root",
            () -> roots.chosen().remove(selection.getSelectedItem()),
            selection.selectedItemProperty().isNotNull());
    Label hint = Parts.wrapped(Parts.label(text("source.roots-hint"), "muted"));
    hint.setPrefWidth(420);
    getStyleClass().add("spaced");
    getChildren()
        .addAll(
            Parts.label(text("command.source-roots"), "heading"),
            hint,
            Parts.styled(list, "boxed"),
            Parts.row(
                "spaced",
                new Command("add-folder", roots::chooseFolder).button(),
                new Command("add-jar", roots::chooseJar).button(),
                Parts.spacer(),
                remove.button()));
  }
}
