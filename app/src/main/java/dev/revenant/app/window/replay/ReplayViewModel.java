package dev.revenant.app.window.replay;

import dev.revenant.app.window.desktop.LatestQuery;
import dev.revenant.app.window.inspection.Inspection;
import dev.revenant.app.window.kit.Command;
import dev.revenant.storage.model.Hit;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.model.recording.Summary;
import dev.revenant.storage.model.recording.TimelineEvent;
import dev.revenant.storage.store.Store;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;

/** Play, pause, speed, scrub, step and jump. With a range selected, they keep within it. */
public final class ReplayViewModel {
  static final List<Double> SPEEDS = List.of(0.001, 0.01, 0.1, 0.25, 0.5, 1.0, 2.0, 10.0, 100.0);

  private final Inspection inspection;
  private final Store store;
  private final LatestQuery search;
  private final ObservableValue<Boolean> available;
  private final BooleanProperty playing = new SimpleBooleanProperty();
  private final ObjectProperty<Double> speed = new SimpleObjectProperty<>(1.0);
  private final ObjectProperty<@Nullable TimelineEvent> event = new SimpleObjectProperty<>();

  public ReplayViewModel(Inspection inspection) {
    this.inspection = inspection;
    store = inspection.store();
    search = inspection.newQuery();
    available = inspection.summary().map(Summary::loaded);
    inspection.scope().subscribe(scope -> event.set(null));
  }

  Inspection inspection() {
    return inspection;
  }

  ObservableValue<Boolean> available() {
    return available;
  }

  public ReadOnlyBooleanProperty playing() {
    return playing;
  }

  ObjectProperty<Double> speed() {
    return speed;
  }

  /** The event that the last step landed on, until the playhead moves again. */
  public ObservableValue<@Nullable TimelineEvent> event() {
    return event;
  }

  /** Moves a playing playhead on by what passes in so much real time. */
  void advance(long nanos) {
    if (playing.get()) {
      long time = inspection.now() + Math.max(1, Math.round(nanos * speed.get()));
      playing.set(time < end());
      inspection.seek(Math.min(time, end()));
    }
  }

  public Command playOrPause() {
    return new Command(
        "play",
        () -> {
          if (!playing.get() && (inspection.now() >= end() || inspection.now() < start())) {
            inspection.seek(start());
          }
          playing.set(!playing.get());
        },
        available);
  }

  public Command toStart() {
    return paused("to-start", () -> inspection.seek(start()));
  }

  public Command toEnd() {
    return paused("to-end", () -> inspection.seek(end()));
  }

  public Command nextEvent() {
    return paused("next-event", () -> find(store::nextEvent, this::land));
  }

  public Command previousEvent() {
    return paused("previous-event", () -> find(store::previousEvent, this::land));
  }

  /** Past the last hit it starts over, so that it also works on a trace that was just opened. */
  public Command nextHit() {
    return paused(
        "next-hit",
        () ->
            find(scope -> store.nextHit(scope).or(() -> store.nextHit(scope.at(-1))), this::land));
  }

  public Command previousHit() {
    return paused("previous-hit", () -> find(store::previousHit, this::land));
  }

  public Command faster() {
    return new Command("faster", () -> changeSpeed(1), available);
  }

  public Command slower() {
    return new Command("slower", () -> changeSpeed(-1), available);
  }

  private void changeSpeed(int steps) {
    int index = SPEEDS.indexOf(speed.get()) + steps;
    speed.set(SPEEDS.get(Math.max(0, Math.min(SPEEDS.size() - 1, index))));
  }

  private Command paused(String key, Runnable move) {
    return new Command(
        key,
        () -> {
          playing.set(false);
          move.run();
        },
        available);
  }

  private <T> void find(Function<Scope, Optional<T>> query, Consumer<T> land) {
    Scope scope = inspection.scope().getValue();
    search.run(() -> query.apply(scope), found -> found.ifPresent(land));
  }

  private void land(TimelineEvent found) {
    inspection.changeScope(scope -> scope.at(found.step().time()));
    event.set(found);
  }

  private void land(Hit hit) {
    inspection.changeScope(scope -> scope.at(hit.time()));
    inspection.navigation().showHit(hit.id());
  }

  private long start() {
    return inspection.scope().getValue().from();
  }

  private long end() {
    return Math.min(inspection.scope().getValue().to(), inspection.summary().getValue().duration());
  }
}
