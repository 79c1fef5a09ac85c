package dev.revenant.app.window.history;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.desktop.Dialogs;
import dev.revenant.app.window.kit.Command;
import dev.revenant.app.window.rows.Rows;
import dev.revenant.storage.diagnosis.blame.Suspect;
import dev.revenant.storage.diagnosis.pairing.Decisions;
import dev.revenant.storage.diagnosis.pairing.Pair;
import dev.revenant.storage.diagnosis.pairing.Pairing;
import dev.revenant.storage.model.Step;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;

/** The rows of a history, the chosen event with its partners, and pairing by hand. */
final class HistoryViewModel {
  /** Which events are listed. */
  enum Mode {
    ALL,
    UNPAIRED,
    BY_PAIR
  }

  private final ObservableValue<@Nullable LoadedHistory> loaded;
  private final Consumer<Decisions> decide;
  private final Dialogs dialogs;
  private final Rows<Step> rows = Rows.keyedBy(Step::number);
  private final ObjectProperty<Mode> mode = new SimpleObjectProperty<>(Mode.ALL);
  private final ObjectProperty<List<Step>> marked = new SimpleObjectProperty<>(List.of());
  private final ObjectProperty<Set<Long>> partners = new SimpleObjectProperty<>(Set.of());

  HistoryViewModel(
      ObservableValue<@Nullable LoadedHistory> loaded,
      Consumer<Decisions> decide,
      Dialogs dialogs) {
    this.dialogs = dialogs;
    this.loaded = loaded;
    this.decide = decide;
    loaded.subscribe(next -> listRows());
    mode.subscribe(next -> listRows());
    rows.selected().subscribe(step -> findPartners());
  }

  ObservableValue<@Nullable LoadedHistory> loaded() {
    return loaded;
  }

  Rows<Step> rows() {
    return rows;
  }

  ObjectProperty<Mode> mode() {
    return mode;
  }

  /** All selected rows. Pairing takes two. */
  ObjectProperty<List<Step>> marked() {
    return marked;
  }

  /** The numbers of the chosen event's partners. */
  ObservableValue<Set<Long>> partners() {
    return partners;
  }

  /** Chooses an event, and lists all of them if the mode would hide it. */
  void select(Step step) {
    rows.selectKey(step.number());
    if (rows.selected().get() == null) {
      mode.set(Mode.ALL);
    }
  }

  boolean isUnpaired(Step step) {
    return pairing().filter(pairing -> pairing.isUnpaired(step.number())).isPresent();
  }

  List<Pair> pairsOf(Step step) {
    return pairing().map(pairing -> pairing.pairsOf(step.number())).orElse(List.of());
  }

  List<Step> partnersOf(Step step) {
    return pairing().map(pairing -> pairing.partnersOf(step.number())).orElse(List.of());
  }

  Optional<Suspect> suspectAt(Step step) {
    return current().stream()
        .flatMap(shown -> shown.suspects().stream())
        .filter(suspect -> suspect.step().number() == step.number())
        .findFirst();
  }

  /** With anything but two fitting rows selected, it says how to pair. */
  Command pair() {
    return new Command(
        "pair",
        () -> {
          if (marked.get().size() == 2
              && pairing().filter(all -> all.canPair(number(0), number(1))).isPresent()) {
            decide.accept(decisions().pair(number(0), number(1)));
          } else {
            dialogs.announce(text("pair.how"));
          }
        });
  }

  /** Frees both ends, or the heuristic would at once tie the other to something else. */
  Command unpair() {
    return new Command(
        "unpair",
        () -> {
          Decisions settled = decisions().unpair(rows.selected().get().number());
          for (long partner : partners.get()) {
            settled = settled.unpair(partner);
          }
          decide.accept(settled);
        },
        partners.map(numbers -> !numbers.isEmpty()));
  }

  Command resetPairs() {
    return new Command(
        "reset-pairs",
        () -> decide.accept(Decisions.NONE),
        loaded.map(shown -> !shown.decisions().equals(Decisions.NONE)).orElse(false));
  }

  private long number(int markedIndex) {
    return marked.get().get(markedIndex).number();
  }

  private Decisions decisions() {
    return current().map(LoadedHistory::decisions).orElse(Decisions.NONE);
  }

  private Optional<LoadedHistory> current() {
    return Optional.ofNullable(loaded.getValue());
  }

  private Optional<Pairing> pairing() {
    return current().flatMap(LoadedHistory::pairing);
  }

  private void listRows() {
    rows.replace(current().map(this::listed).orElse(List.of()));
    findPartners();
  }

  private List<Step> listed(LoadedHistory shown) {
    return switch (shown.diagnosis().isPresent() ? mode.get() : Mode.ALL) {
      case ALL -> shown.history().steps();
      case UNPAIRED -> shown.unpaired();
      case BY_PAIR -> shown.byPair();
    };
  }

  private void findPartners() {
    Step chosen = rows.selected().get();
    partners.set(
        chosen == null
            ? Set.of()
            : partnersOf(chosen).stream().map(Step::number).collect(Collectors.toSet()));
  }
}
