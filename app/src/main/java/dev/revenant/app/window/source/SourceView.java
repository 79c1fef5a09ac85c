package dev.revenant.app.window.source;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.kit.Command;
import dev.revenant.app.window.kit.Icons;
import dev.revenant.app.window.kit.Messages;
import dev.revenant.app.window.kit.Parts;
import dev.revenant.app.window.rows.ListCells;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.Tooltip;
import javafx.scene.control.skin.VirtualFlow;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.scene.text.Font;
import javafx.scene.text.Text;
import org.jspecify.annotations.Nullable;

/** A source file, scrolled to a frame's line. */
public final class SourceView extends VBox {
  private static final double LINE_HEIGHT = 18;
  private static final PseudoClass CURRENT = PseudoClass.getPseudoClass("current");

  /** The numbers at the left and the scroll bar at the right. */
  private static final double MARGINS = 52 + 14;

  private final SourceViewModel model;
  private final ListView<SourceRow> lines = Parts.named(new ListView<>(), "source-lines");
  private final double letterWidth = letterWidth();
  private IntUnaryOperator numbering = line -> line;

  public SourceView(SourceViewModel model) {
    this.model = model;
    lines.getStyleClass().add("source-lines");
    lines.setFixedCellSize(LINE_HEIGHT);
    lines.setCellFactory(list -> new LineCell());
    lines.setPlaceholder(placeholder());
    lines.setContextMenu(new ContextMenu(model.openInEditor().contextItem()));
    ListCells.onOpen(lines, model.openInEditor()::run);
    lines.heightProperty().subscribe(() -> Platform.runLater(this::centre));
    lines.widthProperty().subscribe(() -> Platform.runLater(this::fill));
    model.shown().subscribe(shown -> fill());
    Label lost =
        Parts.label(model.shown().map(shown -> text("source.line-lost", shown.frameLine())));
    setMinSize(0, 0);
    getChildren()
        .addAll(
            title(),
            Parts.shownWhen(
                Parts.styled(Parts.row("banner", lost), "caution"),
                model.shown().map(SourceViewModel.Shown::lacksLine)),
            Parts.growing(lines));
  }

  private static double letterWidth() {
    Text sample = new Text("0".repeat(100));
    sample.setFont(Font.font("monospace", 11.5));
    return sample.getLayoutBounds().getWidth() / 100;
  }

  private void fill() {
    SourceViewModel.Shown shown = model.shown().getValue();
    numbering = shown.source() == null ? line -> line : shown.source().numbering(shown.frameLine());
    lines
        .getItems()
        .setAll(SourceRow.wrap(shown.lines(), (int) ((lines.getWidth() - MARGINS) / letterWidth)));
    centre();
  }

  private Node title() {
    Label name = Parts.label(model.shown().map(SourceViewModel.Shown::title), "heading");
    name.setGraphic(Icons.named("source"));
    name.setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
    Label decompiled = Parts.whole(Parts.label(text("source.decompiled"), "badge", "caution"));
    decompiled.setId("decompiled");
    model
        .shown()
        .subscribe(
            shown -> {
              name.setTooltip(shown.origin().isEmpty() ? null : new Tooltip(shown.origin()));
              Parts.explained(decompiled, text("source.decompiled.help", shown.origin()));
            });
    Command roots =
        new Command(
            "source-roots",
            () -> Parts.showBelow(Parts.popOver(new SourceRootsView(model.roots())), name));
    return Parts.row(
        "pane-title",
        name,
        Parts.shownWhen(decompiled, model.shown().map(SourceViewModel.Shown::isDecompiled)),
        Parts.spacer(),
        model.openInEditor().iconButton(),
        roots.iconButton());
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
    int line = model.shown().getValue().lineInView();
    List<SourceRow> rows = lines.getItems();
    int[] own = IntStream.range(0, rows.size()).filter(at -> rows.get(at).line() == line).toArray();
    if (own.length > 0 && lines.lookup(".virtual-flow") instanceof VirtualFlow<?> flow) {
      if (line == model.shown().getValue().line()) {
        lines.getSelectionModel().select(own[0]);
      }
      lines.layout();
      double inView = lines.getHeight() / LINE_HEIGHT;
      double top = own[0] - Math.max(0, Math.floor((inView - own.length) / 2));
      flow.setPosition(Math.max(0, Math.min(1, top / Math.max(1, rows.size() - inView))));
    }
  }

  private final class LineCell extends ListCell<SourceRow> {
    LineCell() {
      setPrefWidth(0);
    }

    @Override
    protected void updateItem(@Nullable SourceRow row, boolean empty) {
      super.updateItem(row, empty);
      boolean current = row != null && row.line() == model.shown().getValue().line();
      pseudoClassStateChanged(CURRENT, current);
      setAccessibleText(row == null ? null : numberOf(row) + " " + row.plain());
      setGraphic(row == null ? null : render(row, current));
    }

    private String numberOf(SourceRow row) {
      int number = row.continues() ? 0 : numbering.applyAsInt(row.line());
      return number > 0 ? Integer.toString(number) : "";
    }

    private Node render(SourceRow row, boolean current) {
      Label number = Parts.label(numberOf(row), "line-number");
      number.setGraphic(current && !row.continues() ? Icons.named("current-line") : null);
      HBox code = Parts.row("code", number);
      row.tokens()
          .forEach(
              token -> code.getChildren().add(Parts.styled(new Text(token.text()), token.kind())));
      return code;
    }
  }
}
