package dev.revenant.app.window.hits;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.history.ListAndLifetime;
import dev.revenant.app.window.inspection.DisplayNames;
import dev.revenant.app.window.kit.Command;
import dev.revenant.app.window.kit.Formats;
import dev.revenant.app.window.kit.Icons;
import dev.revenant.app.window.kit.Messages;
import dev.revenant.app.window.kit.Parts;
import dev.revenant.app.window.rows.ListCells;
import dev.revenant.app.window.settings.Settings;
import dev.revenant.storage.model.Hit;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** The hits, with those that follow from one indented below it. */
public final class HitsView extends StackPane {
  /** Where there are only leaks, an empty list must not pass for a clean recording. */
  public HitsView(HitsViewModel model, Settings settings, Command showLeaks) {
    ListView<HitsViewModel.HitRow> list = Parts.named(new ListView<>(), "hits");
    ListCells.render(
        list, row -> row.rank() == HitsViewModel.Rank.FIRST ? card(row.hit()) : nested(row));
    model.rows().showIn(list);
    VBox empty = Parts.emptyState("hits", model.whyEmpty());
    empty.getChildren().add(Parts.shownWhen(showLeaks.button(), showLeaks.enabled()));
    getChildren().add(new ListAndLifetime(list, model.opened(), empty, settings));
  }

  private static Node card(Hit hit) {
    return Parts.column(
        "tight",
        Parts.row(
            "frame",
            Icons.named("hit"),
            Parts.label(text("hit", hit.kind()), "heading"),
            Parts.spacer(),
            badge(hit)),
        ListCells.place(DisplayNames.caller(hit)),
        Parts.row(
            "spaced",
            Parts.label(DisplayNames.plain(hit.method()) + "()", "caption"),
            Parts.spacer(),
            Parts.whole(Parts.label(Formats.clock(hit.time()), "caption"))));
  }

  private static Node nested(HitsViewModel.HitRow row) {
    Hit hit = row.hit();
    String call =
        text(
            "hits." + Messages.key(row.rank()),
            DisplayNames.plain(hit.method()),
            Long.toString(hit.lifetime().number()));
    Label label = Parts.label(call, "muted");
    Parts.explained(label, text("hit", hit.kind()) + "\n" + DisplayNames.caller(hit));
    return Parts.row("frame", Icons.named("nested"), label, Parts.spacer(), badge(hit));
  }

  private static Node badge(Hit hit) {
    if (hit.suspended()) {
      return Parts.whole(Parts.label(text("hits.suspended"), "badge", "caution"));
    }
    return hit.occurrences() > 1
        ? Parts.whole(Parts.label("×" + Formats.compact((double) hit.occurrences()), "badge"))
        : new Region();
  }
}
