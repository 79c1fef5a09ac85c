package dev.revenant.app.window.history;

import dev.revenant.app.window.kit.Formats;
import dev.revenant.app.window.rows.Columns;
import dev.revenant.storage.model.Step;
import java.util.List;
import javafx.css.PseudoClass;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;

/**
 * The columns of a history. The event and its caller are never cut: what is shown elsewhere too
 * gives way to them, and after that they take two lines.
 */
final class HistoryColumns {
  private static final PseudoClass WRAPPING = PseudoClass.getPseudoClass("wrapping");
  private static final double ROOM_FOR_ICONS = 20;
  private static final double ROOM_FOR_A_BADGE = 70;
  private static final int MEASURED_ROWS = 200;

  /** Rows of different heights would slow the scrolling of a longer history. */
  private static final int MOST_WRAPPED_ROWS = 2_000;

  private final TableView<Step> table;
  private final HistoryViewModel model;
  private final EventCells cells;
  private final TableColumn<Step, Step> number =
      Columns.figure("step", 34, step -> Long.toString(step.number()));
  private final TableColumn<Step, Step> change =
      Columns.figure("change", 32, step -> step.change() == 0 ? "" : Formats.signed(step.change()));
  private final TableColumn<Step, Step> time =
      Columns.figure("time", 0, step -> Formats.time(step.time()));
  private final TableColumn<Step, Step> thread = Columns.thread(110, EventCells::thread);
  private final TableColumn<Step, Step> caller =
      Columns.place("caller", 245, step -> Formats.breakable(EventCells.caller(step)));
  private final TableColumn<Step, Step> event;
  private final TableColumn<Step, Step> pair;

  HistoryColumns(TableView<Step> table, HistoryViewModel model) {
    this.table = table;
    this.model = model;
    cells = new EventCells(model);
    event = Columns.column("event", 200, cells::event);
    pair = Columns.narrow(Columns.column("pair", ROOM_FOR_A_BADGE, cells::pair));
    TableColumn<Step, Step> count =
        Columns.figure("count", 52, step -> Formats.count(step.count()));
    table.getColumns().addAll(List.of(number, event, change, count, pair, time, thread, caller));
  }

  /** The latest time is the widest. */
  void fit(long latest) {
    LoadedHistory loaded = model.loaded().getValue();
    if (loaded == null) {
      return;
    }
    double roomForANumber = Columns.roomFor("0" + loaded.lifetime().steps());
    number.setPrefWidth(roomForANumber);
    pair.setPrefWidth(Math.max(ROOM_FOR_A_BADGE, roomForANumber + ROOM_FOR_ICONS));
    time.setPrefWidth(Columns.roomFor(Formats.time(latest)));
    List<Step> steps = loaded.history().steps();
    List<Step> sample = steps.subList(0, Math.min(steps.size(), MEASURED_ROWS));
    Columns.expect(event, sample.stream().map(cells::name), ROOM_FOR_ICONS);
    Columns.expect(thread, sample.stream().map(EventCells::thread), 0);
    Columns.expect(caller, sample.stream().map(EventCells::caller), 2);
    double callerWas = caller.getWidth();
    boolean fits =
        Columns.fitWithout(
            table,
            loaded.lanes().threads().size() > 1
                ? List.of(time, thread, change)
                : List.of(thread, time, change));
    boolean wrapping = !fits && steps.size() <= MOST_WRAPPED_ROWS;
    table.pseudoClassStateChanged(WRAPPING, wrapping);
    if (wrapping && caller.getWidth() != callerWas) {
      table.refresh();
    }
  }
}
