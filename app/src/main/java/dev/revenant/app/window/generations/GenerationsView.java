package dev.revenant.app.window.generations;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.history.DrillDown;
import dev.revenant.app.window.inspection.DisplayNames;
import dev.revenant.app.window.kit.Formats;
import dev.revenant.app.window.kit.Parts;
import dev.revenant.app.window.kit.Split;
import dev.revenant.app.window.rows.Columns;
import dev.revenant.app.window.rows.ListCells;
import dev.revenant.app.window.settings.Settings;
import dev.revenant.app.window.stack.StackAndSource;
import dev.revenant.storage.model.Cohort;
import java.util.List;
import javafx.beans.binding.BooleanBinding;
import javafx.geometry.Side;
import javafx.scene.Node;
import javafx.scene.control.ListView;
import javafx.scene.control.TableView;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** The marks, what still lives of each generation, and where that was born. */
public final class GenerationsView extends StackPane {
  private final GenerationsViewModel model;

  public GenerationsView(GenerationsViewModel model, Settings settings) {
    this.model = model;
    ListView<GenerationsViewModel.Generation> list =
        Parts.styled(Parts.named(new ListView<>(), "generations"), "cards");
    ListCells.render(list, GenerationsView::card);
    model.generations().showIn(list);
    list.setPlaceholder(Parts.label(text("generations.none"), "muted"));
    TableView<Cohort> cohorts = cohortTable();
    Node marks =
        new VBox(
            Parts.row("bar", model.mark().button(), Parts.spacer(), model.unmark().iconButton()),
            Parts.growing(list));
    Node living =
        new VBox(
            Parts.row(
                "bar",
                Parts.label(text("generations.living"), "heading"),
                Parts.spacer(),
                model.openSample().button()),
            Parts.growing(cohorts));
    Node detail =
        new Split(
            living,
            Side.RIGHT,
            new StackAndSource(model.birthStack(), model.source(), settings),
            settings.divider("generation-stack", 0.6));
    BooleanBinding marked = model.generations().selected().isNotNull();
    Node detailOrHint =
        new StackPane(
            Parts.shownWhen(detail, marked),
            Parts.shownWhen(Parts.emptyState("generations", "generations"), marked.not()));
    Node lists = new Split(detailOrHint, Side.LEFT, marks, settings.divider("list", 0.175));
    getChildren().add(new DrillDown(lists, cohorts, model.opened(), text("view.generations")));
  }

  private static Node card(GenerationsViewModel.Generation generation) {
    return Parts.column(
        "tight",
        Parts.row(
            "spaced",
            Parts.label(text("generations.name", generation.name()), "heading"),
            Parts.spacer(),
            Parts.whole(Parts.label(Formats.clock(generation.mark()), "caption"))),
        Parts.label(
            text("generations.size", generation.count(), Formats.bytes(generation.bytes())),
            "muted"));
  }

  private TableView<Cohort> cohortTable() {
    TableView<Cohort> table = Columns.table("cohorts");
    table
        .getColumns()
        .addAll(
            List.of(
                Columns.wide("class", 200, cohort -> DisplayNames.type(cohort.className())),
                Columns.place("born-in", 240, cohort -> DisplayNames.caller(cohort.birthStack())),
                Columns.sortable("living", 70, Cohort::count, Formats::count),
                Columns.sortable("bytes", 76, Cohort::bytes, Formats::bytes)));
    table.setPlaceholder(Parts.emptyState("fine", "cohorts"));
    model.cohorts().showIn(table);
    ListCells.onOpen(table, model.openSample()::run);
    return table;
  }
}
