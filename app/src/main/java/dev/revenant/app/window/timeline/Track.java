package dev.revenant.app.window.timeline;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.chart.Ink;
import dev.revenant.app.window.kit.Formats;

/** A lane of the timeline that plots one figure. */
enum Track {
  OBJECTS(Ink.SERIES_1),
  BYTES(Ink.SERIES_2),
  LEAKS(Ink.SERIES_4),
  RATE(Ink.SERIES_3);

  final Ink ink;

  Track(Ink ink) {
    this.ink = ink;
  }

  /** The highest value in the slice, so that a short burst still shows when zoomed out. */
  double peak(Slice slice) {
    return switch (this) {
      case OBJECTS -> (double) slice.bucket().peakObjects();
      case BYTES -> (double) slice.bucket().peakBytes();
      case LEAKS, RATE -> last(slice);
    };
  }

  double last(Slice slice) {
    return switch (this) {
      case OBJECTS -> (double) slice.bucket().liveObjects();
      case BYTES -> (double) slice.bucket().liveBytes();
      case LEAKS -> (double) slice.leakedObjects();
      case RATE -> slice.bucket().eventsPerSecond();
    };
  }

  /** What stands in the corner of the track, as its scale. */
  String scale(Slice highest) {
    return this == LEAKS
        ? text("timeline.leaked", highest.leakedObjects(), Formats.bytes(highest.leakedBytes()))
        : text("timeline.peak", format(peak(highest)));
  }

  String format(double value) {
    return this == BYTES ? Formats.bytes(Math.round(value)) : Formats.compact(value);
  }
}
