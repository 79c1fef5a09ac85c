package dev.revenant.app.window.objects;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.history.DrillDown;
import dev.revenant.app.window.inspection.DisplayNames;
import dev.revenant.app.window.kit.Command;
import dev.revenant.app.window.kit.Formats;
import dev.revenant.app.window.kit.Icons;
import dev.revenant.app.window.kit.Messages;
import dev.revenant.app.window.kit.Parts;
import dev.revenant.app.window.kit.Split;
import dev.revenant.app.window.rows.Columns;
import dev.revenant.app.window.rows.ListCells;
import dev.revenant.app.window.rows.RowCell;
import dev.revenant.app.window.settings.Settings;
import dev.revenant.storage.model.Lifetime;
import dev.revenant.storage.model.recording.ClassStatistics;
import dev.revenant.storage.model.recording.ObjectFilter;
import dev.revenant.storage.model.recording.Scope;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import javafx.geometry.Side;
import javafx.scene.Node;
import javafx.scene.control.TableView;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.controlsfx.control.textfield.CustomTextField;
import org.controlsfx.control.textfield.TextFields;

/** Classes above their objects. Opening an object puts its history in their place. */
public final class ObjectsView extends StackPane {
  private final ObjectsViewModel model;
  private final CustomTextField search =
      Parts.named((CustomTextField) TextFields.createClearableTextField(), "search");

  public ObjectsView(ObjectsViewModel model, Settings settings) {
    this.model = model;
    search.setLeft(Icons.named("find"));
    search.setPromptText(text("objects.search"));
    search.setPrefWidth(310);
    search.textProperty().bindBidirectional(model.search());
    TableView<Lifetime> objects = objectTable();
    Command open =
        new Command("open-history", model::openSelected, model.objects().selected().isNotNull());
    Node lists =
        new VBox(
            Parts.row(
                "bar",
                search,
                Parts.segments("liveness", model.liveness()),
                Parts.label(
                    model.pager().total().map(total -> text("objects.count", total)), "muted"),
                Parts.spacer(),
                open.button()),
            Parts.growing(
                new Split(
                    classTable(),
                    Side.BOTTOM,
                    new VBox(Parts.growing(objects), model.pager().view()),
                    settings.divider("objects", 0.4))));
    getChildren().add(new DrillDown(lists, objects, model.opened(), text("view.objects")));
  }

  public void focusSearch() {
    model.opened().close();
    search.requestFocus();
  }

  private TableView<ClassStatistics> classTable() {
    TableView<ClassStatistics> table = Columns.table("classes");
    Function<ClassStatistics, String> name =
        row ->
            row.className().isEmpty() ? text("objects.all") : DisplayNames.plain(row.className());
    table
        .getColumns()
        .addAll(
            List.of(
                Columns.sorted(
                    Columns.wide("class", 400, name),
                    Comparator.comparing(ClassStatistics::className)),
                Columns.sortable("living", 100, ClassStatistics::living, Formats::count),
                Columns.sortable("dead", 100, ClassStatistics::dead, Formats::count),
                Columns.sortable("leaked", 100, ClassStatistics::leaked, Formats::count),
                Columns.sortable("total", 100, ClassStatistics::total, Formats::count),
                Columns.sortable("living-bytes", 100, ClassStatistics::livingBytes, Formats::bytes),
                Columns.sortable("total-bytes", 100, ClassStatistics::totalBytes, Formats::bytes)));
    table.setPlaceholder(
        Parts.label(
            model.busy().map(busy -> text(busy ? "empty.busy" : "objects.no-class")), "muted"));
    model.classes().showIn(table);
    return table;
  }

  private TableView<Lifetime> objectTable() {
    TableView<Lifetime> table = Columns.table("objects");
    table
        .getColumns()
        .addAll(
            List.of(
                Columns.figure("number", 70, object -> Long.toString(object.id().number())),
                Columns.wide("class", 260, DisplayNames::type),
                Columns.narrow(Columns.column("state", 90, ObjectsView::showState)),
                Columns.figure("count", 50, object -> Formats.count(object.count())),
                Columns.figure("bytes", 72, object -> Formats.bytes(object.bytes())),
                Columns.figure("events", 60, object -> Formats.count(object.steps())),
                Columns.figure("born", 108, ObjectsView::born),
                Columns.figure("lived", 72, ObjectsView::lived),
                Columns.thread(130, object -> DisplayNames.plain(object.birthThread().name())),
                Columns.place("born-in", 310, object -> DisplayNames.caller(object.birthStack()))));
    table.setPlaceholder(
        Parts.emptyState("objects", model.busy().map(busy -> busy ? "busy" : "objects")));
    model.objects().showIn(table);
    ListCells.onOpen(table, model::openSelected);
    return table;
  }

  private static void showState(RowCell<Lifetime> cell, Lifetime object) {
    ObjectFilter.Liveness state = ObjectFilter.Liveness.of(object);
    cell.setText(text("liveness", state));
    cell.showIcon(Messages.key(state));
  }

  private static String born(Lifetime object) {
    return object.beginning() == Lifetime.Beginning.BEFORE_ATTACH
        ? text("objects.before-attach")
        : Formats.time(object.born());
  }

  private static String lived(Lifetime object) {
    return object.ended() == Scope.END ? "" : Formats.duration(object.ended() - object.born());
  }
}
