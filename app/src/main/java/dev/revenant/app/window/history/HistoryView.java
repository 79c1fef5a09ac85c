package dev.revenant.app.window.history;

import static dev.revenant.app.window.kit.Messages.text;

import atlantafx.base.theme.Styles;
import dev.revenant.app.window.inspection.Inspection;
import dev.revenant.app.window.kit.Parts;
import dev.revenant.app.window.rows.Columns;
import dev.revenant.app.window.rows.RowCell;
import dev.revenant.app.window.steps.ChartedSteps;
import dev.revenant.app.window.steps.CountChart;
import dev.revenant.app.window.steps.LaneChart;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.StepKind;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import javafx.collections.ObservableList;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.SelectionMode;
import javafx.scene.control.TableRow;
import javafx.scene.control.TableView;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** The count and the threads over the table of events. */
final class HistoryView extends VBox {
  private static final PseudoClass PARTNER = PseudoClass.getPseudoClass("partner");
  private static final PseudoClass ZOMBIE = PseudoClass.getPseudoClass("zombie");
  private static final PseudoClass OUTSIDE = PseudoClass.getPseudoClass("outside");

  private final HistoryViewModel model;
  private final Inspection inspection;

  HistoryView(LifetimeViewModel lifetime) {
    model = lifetime.history;
    inspection = lifetime.inspection();
    ChartedSteps charted =
        new ChartedSteps(
            model.loaded().map(LoadedHistory::lanes),
            model.rows().selected(),
            model.partners(),
            model::select);
    CountChart chart = Parts.named(new CountChart(charted), "count-chart");
    heightProperty()
        .subscribe(
            height ->
                chart.setMinHeight(
                    Math.rint(Math.max(40, Math.min(100, height.doubleValue() / 7)))));
    LaneChart lanes = new LaneChart(charted);
    lanes.setId("lanes");
    Node tools =
        Parts.row(
            "pane-title",
            Parts.segments("mode", model.mode()),
            Parts.spacer(),
            Parts.styled(model.pair().button(), Styles.FLAT),
            Parts.styled(model.unpair().button(), Styles.FLAT),
            model.resetPairs().iconButton());
    tools
        .disableProperty()
        .bind(model.loaded().map(loaded -> loaded.diagnosis().isEmpty()).orElse(true));
    setMinSize(0, 0);
    TableView<Step> table = table();
    table.addEventFilter(ScrollEvent.SCROLL, event -> lifetime.keepPlace());
    table.addEventFilter(MouseEvent.MOUSE_PRESSED, event -> lifetime.keepPlace());
    getChildren().addAll(tools, chart, lanes, Parts.growing(table), lifetime.pager.view());
  }

  private TableView<Step> table() {
    TableView<Step> table = Columns.table("history");
    HistoryColumns columns = new HistoryColumns(table, model);
    table.setPlaceholder(
        Parts.label(
            model
                .loaded()
                .flatMap(loaded -> model.mode())
                .map(mode -> text("no-events", mode))
                .orElse(text("empty.busy")),
            "muted"));
    table.setRowFactory(ignored -> new EventRow());
    table.getSelectionModel().setSelectionMode(SelectionMode.MULTIPLE);
    model.rows().showIn(table);
    ObservableList<Step> selected = table.getSelectionModel().getSelectedItems();
    selected.subscribe(
        () ->
            model
                .marked()
                .set(
                    selected.size() == 2
                        ? selected.stream().filter(Objects::nonNull).toList()
                        : List.of()));
    table.setContextMenu(
        new ContextMenu(
            model.pair().menuItem(), model.unpair().menuItem(), model.resetPairs().menuItem()));
    // Cells show more than their step: its pair, and whether the range covers it.
    Runnable redraw = () -> forEachRow(table, EventRow::redraw);
    List.of(model.loaded(), model.mode())
        .forEach(input -> input.subscribe((was, now) -> redraw.run()));
    List.of(model.partners(), inspection.scope())
        .forEach(input -> input.subscribe((was, now) -> forEachRow(table, EventRow::mark)));
    Runnable fit = () -> columns.fit(inspection.now());
    model.loaded().subscribe(loaded -> fit.run());
    table.widthProperty().subscribe(fit);
    return table;
  }

  private static void forEachRow(TableView<Step> table, Consumer<EventRow> action) {
    table.lookupAll(".table-row-cell").forEach(row -> action.accept((EventRow) row));
  }

  private final class EventRow extends TableRow<Step> {
    @Override
    protected void updateItem(@Nullable Step step, boolean empty) {
      super.updateItem(step, empty);
      mark();
    }

    void redraw() {
      mark();
      for (Node child : getChildren()) {
        if (child instanceof RowCell<?> cell) {
          cell.render();
        }
      }
    }

    void mark() {
      Step step = getItem();
      pseudoClassStateChanged(
          PARTNER, step != null && model.partners().getValue().contains(step.number()));
      pseudoClassStateChanged(ZOMBIE, step != null && step.kind() == StepKind.ZOMBIE);
      pseudoClassStateChanged(
          OUTSIDE, step != null && !inspection.scope().getValue().covers(step.time()));
    }
  }
}
