package dev.revenant.app.window.source;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.kit.Command;
import dev.revenant.app.window.kit.Icons;
import dev.revenant.app.window.kit.Messages;
import dev.revenant.app.window.kit.Parts;
import javafx.application.Platform;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.Tooltip;
import javafx.scene.control.skin.VirtualFlow;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.scene.text.Text;
import org.jspecify.annotations.Nullable;

/** A source file, scrolled to a frame's line. */
public final class SourceView extends VBox {
  private static final double LINE_HEIGHT = 18;
  private static final PseudoClass CURRENT = PseudoClass.getPseudoClass("current");

  private final SourceViewModel model;
  private final ListView<SourceLine> lines = Parts.named(new ListView<>(), "source-lines");

  public SourceView(SourceViewModel model) {
    this.model = model;
    lines.getStyleClass().add("source-lines");
    lines.setFixedCellSize(LINE_HEIGHT);
    lines.setCellFactory(list -> new LineCell());
    lines.setPlaceholder(placeholder());
    lines.heightProperty().addListener((property, was, now) -> Platform.runLater(this::centre));
    model
        .shown()
        .subscribe(
            shown -> {
              lines.getItems().setAll(shown.lines());
              centre();
            });
    setMinSize(0, 0);
    getChildren().addAll(title(), Parts.growing(lines));
  }

  private Node title() {
    Label name = Parts.label(model.shown().map(SourceViewModel.Shown::title), "heading");
    name.setGraphic(Icons.named("source"));
    model
        .shown()
        .subscribe(
            shown ->
                name.setTooltip(shown.origin().isEmpty() ? null : new Tooltip(shown.origin())));
    Command roots =
        new Command(
            "source-roots",
            () -> Parts.showBelow(Parts.popOver(new SourceRootsView(model.roots())), name));
    return Parts.row("pane-title", name, Parts.spacer(), roots.iconButton());
  }

  private Node placeholder() {
    SourceRoots roots = model.roots();
    ObservableValue<SourceViewModel.State> state = model.shown().map(SourceViewModel.Shown::state);
    Hyperlink offer = new Hyperlink();
    offer.setId("offered-root");
    offer.setMnemonicParsing(false);
    offer.textProperty().bind(roots.offered().map(folder -> text("source.look-in", folder)));
    offer.setOnAction(event -> roots.acceptOffer());
    VBox cures =
        Parts.column(
            "cures",
            Parts.shownWhen(offer, roots.offered().map(folder -> true).orElse(false)),
            Parts.row(
                "cures",
                new Command("add-folder", roots::chooseFolder).button(),
                new Command("add-jar", roots::chooseJar).button()));

    VBox empty = Parts.emptyState("source", state.map(now -> "source-" + Messages.key(now)));
    empty.getChildren().remove(0);
    empty
        .getChildren()
        .add(Parts.shownWhen(cures, state.map(SourceViewModel.State.MISSING::equals)));
    return empty;
  }

  /** By position, as scrolling to an index goes by a wrong guess of the height of new lines. */
  private void centre() {
    int line = model.shown().getValue().line();
    int count = lines.getItems().size();
    if (line > 0 && line <= count && lines.lookup(".virtual-flow") instanceof VirtualFlow<?> flow) {
      lines.getSelectionModel().select(line - 1);
      lines.layout();
      double inView = lines.getHeight() / LINE_HEIGHT;
      double top = line - 1 - Math.floor((inView - 1) / 2);
      flow.setPosition(Math.max(0, Math.min(1, top / Math.max(1, count - inView))));
    }
  }

  private final class LineCell extends ListCell<SourceLine> {
    @Override
    protected void updateItem(@Nullable SourceLine line, boolean empty) {
      super.updateItem(line, empty);
      boolean current = line != null && line.number() == model.shown().getValue().line();
      pseudoClassStateChanged(CURRENT, current);
      setAccessibleText(line == null ? null : line.number() + " " + line.plain());
      setGraphic(line == null ? null : render(line, current));
    }

    private Node render(SourceLine line, boolean current) {
      Label number = Parts.label(Integer.toString(line.number()), "line-number");
      number.setGraphic(current ? Icons.named("current-line") : null);
      HBox row = Parts.row("code", number);
      line.tokens()
          .forEach(
              token -> row.getChildren().add(Parts.styled(new Text(token.text()), token.kind())));
      return row;
    }
  }
}
