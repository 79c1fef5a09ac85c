package dev.revenant.app.window.history;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.agent.wire.AccessKind;
import dev.revenant.app.window.inspection.DisplayNames;
import dev.revenant.app.window.kit.Formats;
import dev.revenant.app.window.kit.Icons;
import dev.revenant.app.window.kit.Parts;
import dev.revenant.app.window.rows.RowCell;
import dev.revenant.storage.diagnosis.blame.Suspect;
import dev.revenant.storage.diagnosis.pairing.Pair;
import dev.revenant.storage.diagnosis.stack.Names;
import dev.revenant.storage.model.Lifetime;
import dev.revenant.storage.model.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The cells of a history that say more than a figure. */
final class EventCells {
  private static final int MOST_NAMED_PARTNERS = 3;

  private final HistoryViewModel model;

  EventCells(HistoryViewModel model) {
    this.model = model;
  }

  void event(RowCell<Step> cell, Step step) {
    String icon = step.isDeath() ? "dead" : step.kind().label();
    boolean nested =
        model.mode().get() == HistoryViewModel.Mode.BY_PAIR
            && step.change() <= 0
            && !model.isUnpaired(step);
    if (nested) {
      cell.showGraphic(
          "nested " + icon, () -> Parts.row("tight", Icons.named("nested"), Icons.named(icon)));
    } else {
      cell.showIcon(icon);
    }
    cell.setText(Formats.breakable(name(step)));
    cell.explain(() -> notes(step));
  }

  private String notes(Step step) {
    List<String> notes = new ArrayList<>(List.of(name(step)));
    if (!step.view().isEmpty()) {
      notes.add(text("event.view", DisplayNames.simple(step.view())));
    }
    if (!step.owner().isEmpty()) {
      notes.add(text("event.owner", DisplayNames.simple(step.owner())));
    }
    return String.join("\n", notes);
  }

  void pair(RowCell<Step> cell, Step step) {
    Optional<Suspect> suspect = model.suspectAt(step);
    List<Pair> pairs = model.pairsOf(step);
    cell.setText(suspect.isPresent() || model.isUnpaired(step) ? null : partners(step));
    if (suspect.isPresent()) {
      cell.showGraphic("suspect", () -> Parts.label(text("pair.suspect"), "badge", "alarm"));
      cell.explain(() -> DisplayNames.plain(suspect.get().reason()));
    } else if (model.isUnpaired(step)) {
      cell.showGraphic("unpaired", () -> Parts.label(text("pair.unpaired"), "badge", "caution"));
    } else if (!pairs.isEmpty()) {
      boolean byHand = pairs.get(0).basis() == Pair.Basis.BY_HAND;
      cell.showIcon(byHand ? "by-hand" : "paired");
      cell.explain(() -> text("pair.basis", cell.getText(), pairs.get(0).basis().label()));
    }
  }

  private String partners(Step step) {
    return model.partnersOf(step).stream()
        .limit(MOST_NAMED_PARTNERS)
        .map(partner -> Long.toString(partner.number()))
        .collect(Collectors.joining(", "));
  }

  static String thread(Step step) {
    return DisplayNames.plain(step.thread().name());
  }

  /** A hint without a stack stands where the caller would, which has more room. */
  static String caller(Step step) {
    return step.stack().isEmpty() ? hint(step).strip() : DisplayNames.caller(step);
  }

  private static String hint(Step step) {
    return step.hint().isEmpty() || step.access() != AccessKind.CALL
        ? ""
        : " “" + DisplayNames.withoutPackages(step.hint()) + "”";
  }

  String name(Step step) {
    String method = DisplayNames.plain(step.method());
    String name =
        switch (step.kind()) {
          case BIRTH -> text(isFirstSight() ? "event.first-seen" : "step.birth");
          case ZOMBIE -> text("event.zombie", method);
          case RETAIN, RELEASE, ACCESS -> callName(step);
        };
    return name
        + (step.calls() > 1 ? " ×" + Formats.count(step.calls()) : "")
        + (step.stack().isEmpty() ? "" : hint(step));
  }

  private static String callName(Step step) {
    if (step.access() != AccessKind.CALL) {
      return DisplayNames.plain(Names.handOff(step));
    }
    return step.method().isEmpty() ? text("step", step.kind()) : DisplayNames.plain(step.method());
  }

  private boolean isFirstSight() {
    LoadedHistory loaded = model.loaded().getValue();
    return loaded != null && loaded.lifetime().beginning() == Lifetime.Beginning.BEFORE_ATTACH;
  }
}
