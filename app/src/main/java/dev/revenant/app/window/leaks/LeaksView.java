package dev.revenant.app.window.leaks;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.history.ListAndLifetime;
import dev.revenant.app.window.inspection.DisplayNames;
import dev.revenant.app.window.kit.Formats;
import dev.revenant.app.window.kit.Icons;
import dev.revenant.app.window.kit.Parts;
import dev.revenant.app.window.rows.ListCells;
import dev.revenant.app.window.settings.Settings;
import dev.revenant.storage.model.Cohort;
import dev.revenant.storage.model.Leak;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.layout.VBox;

/** The leaks, the certain ones first. */
public final class LeaksView extends VBox {
  public LeaksView(LeaksViewModel model, Settings settings) {
    ListView<Leak> list = Parts.named(new ListView<>(), "leaks");
    ListCells.render(list, LeaksView::card);
    model.rows().showIn(list);
    CheckBox fold = Parts.styled(Parts.named(new CheckBox(), "harmless"), "padded");
    fold.textProperty().bind(model.harmless().map(count -> text("leaks.harmless.fold", count)));
    fold.selectedProperty().bindBidirectional(model.harmlessShown());
    getChildren()
        .addAll(
            Parts.growing(
                new ListAndLifetime(
                    list, model.opened(), Parts.emptyState("leaks", model.whyEmpty()), settings)),
            Parts.shownWhen(fold, model.harmless().greaterThan(0)));
  }

  private static Node card(Leak leak) {
    Cohort cohort = leak.cohort();
    String certainty =
        leak.harmless() ? "leaks.harmless" : leak.certain() ? "leaks.certain" : "leaks.possible";
    Label badge =
        Parts.whole(
            Parts.label(
                text(certainty),
                "badge",
                leak.certain() && !leak.harmless() ? "alarm" : "caution"));
    Parts.explained(badge, text(certainty + ".help"));
    return Parts.column(
        "tight",
        Parts.row(
            "frame",
            Icons.named("leaks"),
            Parts.label(text("leaks.size", cohort.count()), "heading"),
            Parts.spacer(),
            badge),
        ListCells.place(DisplayNames.caller(cohort.birthStack())),
        Parts.explainWhenCut(
            Parts.label(
                Formats.bytes(cohort.bytes()) + " · " + DisplayNames.type(cohort.className()),
                "caption")));
  }
}
