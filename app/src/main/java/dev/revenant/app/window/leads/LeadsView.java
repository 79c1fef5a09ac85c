package dev.revenant.app.window.leads;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.history.ListAndLifetime;
import dev.revenant.app.window.inspection.DisplayNames;
import dev.revenant.app.window.kit.Formats;
import dev.revenant.app.window.kit.Icons;
import dev.revenant.app.window.kit.Parts;
import dev.revenant.app.window.rows.ListCells;
import dev.revenant.app.window.settings.Settings;
import dev.revenant.storage.hunt.Candidate;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.layout.StackPane;

/** The near misses, worded so that nobody takes one for a finding. */
public final class LeadsView extends StackPane {
  public LeadsView(LeadsViewModel model, Settings settings) {
    ListView<Candidate> list = Parts.named(new ListView<>(), "leads");
    ListCells.render(list, LeadsView::card);
    model.rows().showIn(list);
    Node empty = Parts.emptyState("leads", model.whyEmpty());
    getChildren().add(new ListAndLifetime(list, model.opened(), empty, settings));
  }

  private static Node card(Candidate lead) {
    Label badge = Parts.whole(Parts.label(text("leads.badge"), "badge"));
    Parts.explained(badge, text("leads.badge.help"));
    Label call = Parts.label(DisplayNames.plain(lead.place().method()) + "()", "heading");
    String gap = text("leads.gap", Formats.duration(lead.gapNanos()), lead.objects());
    return Parts.column(
        "tight",
        Parts.row("frame", Icons.named("leads"), call, Parts.spacer(), badge),
        ListCells.place(DisplayNames.of(lead.place().caller())),
        Parts.explainWhenCut(Parts.label(gap, "caption")));
  }
}
