package dev.revenant.app.window.console;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.kit.Command;
import dev.revenant.app.window.kit.Parts;
import dev.revenant.app.window.rows.ListCells;
import java.util.function.Consumer;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.SelectionMode;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** The program's output, which follows its end until the user scrolls away. */
public final class ConsoleView extends VBox {
  private static final PseudoClass ERROR = PseudoClass.getPseudoClass("error");

  public ConsoleView(ConsoleViewModel model, Consumer<String> clipboard, boolean launched) {
    ListView<ConsoleViewModel.OutputLine> list =
        Parts.named(new ListView<>(model.lines()), "console");
    list.getStyleClass().add("console");
    list.setFixedCellSize(18);
    list.getSelectionModel().setSelectionMode(SelectionMode.MULTIPLE);
    list.setPlaceholder(Parts.emptyState("console", launched ? "console" : "console-elsewhere"));
    list.setCellFactory(ignored -> new LineCell());
    CheckBox follow = new CheckBox(text("console.follow"));
    follow.setSelected(true);
    Runnable scroll =
        () -> {
          if (follow.isSelected()) {
            list.scrollTo(model.lines().size());
          }
        };
    model.lines().subscribe(scroll);
    follow.setOnAction(event -> scroll.run());
    list.addEventFilter(
        ScrollEvent.SCROLL,
        event -> follow.setSelected(follow.isSelected() && event.getDeltaY() <= 0));
    list.addEventFilter(MouseEvent.MOUSE_PRESSED, event -> follow.setSelected(false));
    ListCells.onCopy(
        list,
        () ->
            clipboard.accept(ConsoleViewModel.joined(list.getSelectionModel().getSelectedItems())));
    Command copy =
        new Command("copy-output", () -> clipboard.accept(ConsoleViewModel.joined(model.lines())));
    Label dropped =
        Parts.label(model.dropped().map(lines -> text("console.dropped", lines)), "muted");
    Node bar =
        Parts.row(
            "bar",
            follow,
            Parts.shownWhen(dropped, model.dropped().greaterThan(0)),
            Parts.spacer(),
            copy.iconButton());
    if (launched) {
      getChildren().add(bar);
    }
    getChildren().add(Parts.growing(list));
  }

  private static final class LineCell extends ListCell<ConsoleViewModel.OutputLine> {
    private final Label stream = Parts.label("", "stream");

    @Override
    protected void updateItem(ConsoleViewModel.@Nullable OutputLine line, boolean empty) {
      super.updateItem(line, empty);
      boolean error = line != null && line.standardError();
      pseudoClassStateChanged(ERROR, error);
      stream.setText(error ? text("console.error") : "");
      setGraphic(stream);
      setText(line == null ? null : line.text());
    }
  }
}
