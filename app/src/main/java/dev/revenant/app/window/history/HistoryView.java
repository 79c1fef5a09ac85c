package dev.revenant.app.window.history;

import static dev.revenant.app.window.kit.Messages.text;

import atlantafx.base.theme.Styles;
import dev.revenant.app.window.inspection.Inspection;
import dev.revenant.app.window.kit.Formats;
import dev.revenant.app.window.kit.Parts;
import dev.revenant.app.window.rows.Columns;
import dev.revenant.app.window.rows.RowCell;
import dev.revenant.storage.model.Lifetime;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.StepKind;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import javafx.beans.binding.BooleanBinding;
import javafx.collections.ObservableList;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.SelectionMode;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableRow;
import javafx.scene.control.TableView;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** The count chart over the table of events. */
final class HistoryView extends VBox {
  private static final PseudoClass PARTNER = PseudoClass.getPseudoClass("partner");
  private static final PseudoClass ZOMBIE = PseudoClass.getPseudoClass("zombie");
  private static final PseudoClass OUTSIDE = PseudoClass.getPseudoClass("outside");

  private static final double ROOM_FOR_MICROSECONDS = 780;
  private static final double ROOM_FOR_ICONS = 22;
  private static final double ROOM_FOR_A_BADGE = 72;
  private static final int MEASURED_ROWS = 200;

  private final HistoryViewModel model;
  private final Inspection inspection;

  HistoryView(LifetimeViewModel lifetime) {
    model = lifetime.history;
    inspection = lifetime.inspection();
    CountChart chart = Parts.named(new CountChart(model), "count-chart");
    heightProperty()
        .subscribe(
            height ->
                chart.setMinHeight(
                    Math.rint(Math.max(62, Math.min(130, height.doubleValue() / 5)))));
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
    getChildren().addAll(tools, chart, Parts.growing(table), lifetime.pager.view());
  }

  private TableView<Step> table() {
    TableView<Step> table = Columns.table("history");
    EventCells cells = new EventCells(model);
    BooleanBinding roomy = table.widthProperty().greaterThan(ROOM_FOR_MICROSECONDS);
    TableColumn<Step, Step> time =
        Columns.figure(
            "time",
            0,
            step -> roomy.get() ? Formats.time(step.time()) : Formats.clock(step.time()));
    TableColumn<Step, Step> event = Columns.column("event", 150, cells::event);
    TableColumn<Step, Step> pair =
        Columns.narrow(Columns.column("pair", ROOM_FOR_A_BADGE, cells::pair));
    TableColumn<Step, Step> thread = Columns.thread(110, EventCells::thread);
    TableColumn<Step, Step> caller = Columns.place("caller", 260, EventCells::caller);
    table
        .getColumns()
        .addAll(
            List.of(
                Columns.figure("step", 34, step -> Long.toString(step.number())),
                event,
                Columns.figure(
                    "change", 32, step -> step.change() == 0 ? "" : Formats.signed(step.change())),
                Columns.figure("count", 52, step -> Formats.count(step.count())),
                pair,
                time,
                thread,
                caller));
    table.setPlaceholder(Parts.label(model.mode().map(mode -> text("no-events", mode)), "muted"));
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
    Runnable fit =
        () -> {
          Lifetime lifetime = model.loaded().map(LoadedHistory::lifetime).getValue();
          long latest = lifetime == null ? 0 : inspection.now();
          double roomForANumber = Columns.roomFor(lifetime == null ? "" : "0" + lifetime.steps());
          table.getColumns().get(0).setPrefWidth(roomForANumber);
          pair.setPrefWidth(Math.max(ROOM_FOR_A_BADGE, roomForANumber + ROOM_FOR_ICONS));
          time.setPrefWidth(
              Columns.roomFor(roomy.get() ? Formats.time(latest) : Formats.clock(latest)));
          List<Step> rows = model.rows().items();
          List<Step> sample = rows.subList(0, Math.min(rows.size(), MEASURED_ROWS));
          Columns.expect(event, sample.stream().map(cells::name), ROOM_FOR_ICONS);
          Columns.expect(thread, sample.stream().map(EventCells::thread), 0);
          Columns.expect(caller, sample.stream().map(EventCells::caller), 0);
          Columns.fit(table);
        };
    model.loaded().subscribe(loaded -> fit.run());
    roomy.subscribe(
        now -> {
          fit.run();
          redraw.run();
        });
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
