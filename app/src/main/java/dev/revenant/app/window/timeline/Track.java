package dev.revenant.app.window.timeline;

import dev.revenant.app.window.chart.Ink;
import dev.revenant.app.window.kit.Formats;
import dev.revenant.storage.model.recording.Bucket;

/** A lane of the timeline that plots one figure. */
enum Track {
  OBJECTS(Ink.SERIES_1),
  BYTES(Ink.SERIES_2),
  RATE(Ink.SERIES_3);

  final Ink ink;

  Track(Ink ink) {
    this.ink = ink;
  }

  /** The highest value in the bucket, so that a short burst still shows when zoomed out. */
  double peak(Bucket bucket) {
    return switch (this) {
      case OBJECTS -> (double) bucket.peakObjects();
      case BYTES -> (double) bucket.peakBytes();
      case RATE -> bucket.eventsPerSecond();
    };
  }

  double last(Bucket bucket) {
    return switch (this) {
      case OBJECTS -> (double) bucket.liveObjects();
      case BYTES -> (double) bucket.liveBytes();
      case RATE -> bucket.eventsPerSecond();
    };
  }

  String format(double value) {
    return this == BYTES ? Formats.bytes(Math.round(value)) : Formats.compact(value);
  }
}
