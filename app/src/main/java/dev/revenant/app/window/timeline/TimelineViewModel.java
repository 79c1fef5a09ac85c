package dev.revenant.app.window.timeline;

import dev.revenant.app.window.inspection.Feed;
import dev.revenant.app.window.inspection.Inspection;
import dev.revenant.app.window.kit.Command;
import dev.revenant.storage.model.Hit;
import dev.revenant.storage.model.Pause;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.store.Store;
import java.util.List;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;

/** Zoom, pan and the selected range, and the figures for what is in view. */
public final class TimelineViewModel {
  private static final int SLICES = 600;
  private static final double ZOOM_STEP = 2;

  private final Inspection inspection;
  private final ObjectProperty<Viewport> viewport = new SimpleObjectProperty<>(Viewport.whole(0));
  private final ObjectProperty<List<Slice>> slices = new SimpleObjectProperty<>(List.of());
  private final ObjectProperty<List<Hit>> hits = new SimpleObjectProperty<>(List.of());
  private final ObjectProperty<List<Pause>> pauses = new SimpleObjectProperty<>(List.of());
  private final BooleanProperty zoomed = new SimpleBooleanProperty();
  private final Feed<List<Slice>> figures;

  public TimelineViewModel(Inspection inspection) {
    this.inspection = inspection;
    Store store = inspection.store();
    figures =
        inspection.feed(
            scope -> {
              Scope inView = scope.between(viewport.get().from(), viewport.get().to());
              return () -> Slice.read(inspection, inView, SLICES);
            },
            slices::set);
    inspection
        .summary()
        .subscribe(summary -> viewport.set(zoomed.get() ? viewport.get() : whole()));
    figures.active().set(true);
    inspection
        .feed(scope -> () -> store.hits(Inspection.withoutRange(scope)), hits::set)
        .active()
        .set(true);
    inspection
        .feed(scope -> () -> store.pauses(Inspection.withoutRange(scope)), pauses::set)
        .active()
        .set(true);
    inspection.scope().map(Scope::playhead).subscribe(this::keepInView);
  }

  Inspection inspection() {
    return inspection;
  }

  ObservableValue<Viewport> viewport() {
    return viewport;
  }

  ObservableValue<List<Slice>> slices() {
    return slices;
  }

  ObservableValue<List<Hit>> hits() {
    return hits;
  }

  ObservableValue<List<Pause>> pauses() {
    return pauses;
  }

  /** The recording, and a little room for a flag at its very end. */
  Viewport whole() {
    long duration = inspection.summary().getValue().duration();
    return Viewport.whole(duration + duration / 50);
  }

  void show(Viewport wanted) {
    Viewport allowed = wanted.within(whole());
    zoomed.set(!allowed.equals(whole()));
    viewport.set(allowed);
    figures.refresh();
  }

  void zoom(double factor, double share) {
    show(viewport.get().zoomed(factor, share));
  }

  void pan(double share) {
    show(viewport.get().panned(share));
  }

  /** Filters every view below to the time between the two, given in any order. */
  void select(long one, long other) {
    inspection.changeScope(scope -> scope.between(Math.min(one, other), Math.max(one, other)));
  }

  public Command zoomIn() {
    return new Command("zoom-in", () -> zoom(ZOOM_STEP, focus()));
  }

  public Command zoomOut() {
    return new Command("zoom-out", () -> zoom(1 / ZOOM_STEP, focus()), zoomed);
  }

  public Command zoomToFit() {
    return new Command("zoom-fit", () -> show(whole()), zoomed);
  }

  public Command zoomToRange() {
    return new Command(
        "zoom-range",
        () -> {
          Scope scope = inspection.scope().getValue();
          show(new Viewport(scope.from(), Math.min(scope.to(), whole().to())));
        },
        inspection.scope().map(Inspection::hasRange));
  }

  public Command selectVisible() {
    return new Command(
        "select-visible", () -> select(viewport.get().from(), viewport.get().to()), zoomed);
  }

  public Command clearRange() {
    return new Command(
        "clear-range",
        () -> inspection.changeScope(Inspection::withoutRange),
        inspection.scope().map(Inspection::hasRange));
  }

  /** Zooming by key or button closes in on the playhead where that is in view. */
  private double focus() {
    double share = viewport.get().shareOf(inspection.scope().getValue().playhead());
    return share >= 0 && share <= 1 ? share : 0.5;
  }

  private void keepInView(long playhead) {
    double share = viewport.get().shareOf(playhead);
    if (playhead != Scope.END && (share < 0 || share > 1)) {
      pan(share - 0.1);
    }
  }
}
