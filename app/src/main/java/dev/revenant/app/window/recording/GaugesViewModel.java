package dev.revenant.app.window.recording;

import dev.revenant.app.window.inspection.Feed;
import dev.revenant.app.window.inspection.Inspection;
import dev.revenant.storage.model.Loss;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.model.recording.Summary;
import dev.revenant.storage.store.Store;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.LongSupplier;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;

/** The figures that are always in sight: elapsed time, events, their rate, and losses. */
public final class GaugesViewModel {
  private static final long SECOND = 1_000_000_000;

  /** One reading of all gauges. */
  public record Reading(long elapsed, long events, double rate, long lost) {}

  private record Sample(long clock, long events) {}

  private final RecordingViewModel recording;
  private final Inspection inspection;
  private final LongSupplier clock;
  private final ObjectProperty<Reading> reading =
      new SimpleObjectProperty<>(new Reading(0, 0, 0, 0));
  private final Deque<Sample> lastSecond = new ArrayDeque<>();
  private final Feed<Reading> replayed;
  private long clockAtTimeZero = Long.MAX_VALUE;

  public GaugesViewModel(RecordingViewModel recording, LongSupplier clock) {
    this.recording = recording;
    this.clock = clock;
    inspection = recording.inspection();
    replayed = inspection.feed(scope -> () -> read(inspection.store(), scope), reading::set);
    replayed.active().bind(inspection.summary().map(Summary::loaded));
  }

  public ObservableValue<Reading> reading() {
    return reading;
  }

  /** While it records, the clock runs on even if the program is idle. */
  public void poll() {
    if (replayed.active().get()) {
      return;
    }
    Summary summary = inspection.summary().getValue();
    long now = clock.getAsLong();
    long elapsed = summary.duration();
    double rate = summary.events() * (double) SECOND / Math.max(1, elapsed);
    if (recording.state().getValue() == RecordingViewModel.State.RECORDING) {
      clockAtTimeZero = Math.min(clockAtTimeZero, now - summary.duration());
      elapsed = now - clockAtTimeZero;
      lastSecond.add(new Sample(now, summary.events()));
      lastSecond.removeIf(sample -> now - sample.clock() > SECOND);
      Sample oldest = lastSecond.getFirst();
      rate =
          (summary.events() - oldest.events())
              * (double) SECOND
              / Math.max(1, now - oldest.clock());
    }
    reading.set(new Reading(elapsed, summary.events(), rate, summary.droppedEvents()));
  }

  /** The rate is that of the last second before a playhead, or at the end the average. */
  private static Reading read(Store store, Scope scope) {
    Scope whole = Inspection.withoutRange(scope);
    long elapsed = Math.min(scope.playhead(), store.summary().duration());
    long from = scope.playhead() == Scope.END ? 0 : Math.max(0, elapsed - SECOND);
    long recent = store.eventCount(whole.between(from, Scope.END));
    return new Reading(
        elapsed,
        from == 0 ? recent : store.eventCount(whole),
        recent * (double) SECOND / Math.max(1, elapsed - from),
        store.losses(whole).stream().mapToLong(Loss::events).sum());
  }
}
