package dev.revenant.app.window.timeline;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.chart.Chart;
import dev.revenant.app.window.chart.Ink;
import dev.revenant.app.window.chart.Ticks;
import dev.revenant.app.window.inspection.DisplayNames;
import dev.revenant.app.window.inspection.Inspection;
import dev.revenant.app.window.kit.Formats;
import dev.revenant.storage.model.Pause;
import dev.revenant.storage.model.recording.Bucket;
import dev.revenant.storage.model.recording.Scope;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.input.MouseEvent;
import javafx.scene.shape.StrokeLineJoin;
import javafx.scene.text.TextAlignment;

/** Draws the ruler, the tracks, the selected range, the generation marks and the playhead. */
final class TimelineChart extends Chart {
  static final double GUTTER = 164;
  static final double RULER = 20;
  static final double FLAGS = 24;

  private final TimelineViewModel model;
  private final Inspection inspection;
  private final DoubleProperty pointer = new SimpleDoubleProperty(-1);

  TimelineChart(TimelineViewModel model) {
    this.model = model;
    inspection = model.inspection();
    redrawOn(
        model.viewport(),
        model.slices(),
        model.hits(),
        model.pauses(),
        inspection.scope(),
        inspection.summary(),
        pointer);
    inspection.marks().subscribe(this::requestLayout);
    addEventHandler(MouseEvent.MOUSE_MOVED, event -> pointer.set(event.getX()));
    addEventHandler(MouseEvent.MOUSE_PRESSED, event -> pointer.set(-1));
    addEventHandler(MouseEvent.MOUSE_EXITED, event -> pointer.set(-1));
  }

  double shareAt(double x) {
    return (x - GUTTER) / Math.max(1, getWidth() - GUTTER);
  }

  long timeAt(double x) {
    return model.viewport().getValue().timeAt(shareAt(x));
  }

  /** Times out of view land just outside the plot, where a canvas can still draw them. */
  double xOf(long time) {
    double share = model.viewport().getValue().shareOf(time);
    return GUTTER + Math.max(-0.1, Math.min(1.1, share)) * (getWidth() - GUTTER);
  }

  @Override
  protected void draw(GraphicsContext graphics, double width, double height) {
    double laneHeight = (height - RULER - FLAGS) / Track.values().length;
    graphics.save();
    graphics.beginPath();
    graphics.rect(GUTTER, 0, width - GUTTER, height);
    graphics.clip();
    drawRuler(width, height);
    double top = RULER + FLAGS;
    for (Track track : Track.values()) {
      drawTrack(graphics, track, top, laneHeight);
      top += laneHeight;
    }
    drawPauses(graphics, height);
    drawRange(graphics, width, height);
    drawMoments(graphics, height);
    graphics.restore();
    drawGutter(graphics, width, laneHeight);
  }

  private void drawRuler(double width, double height) {
    Viewport view = model.viewport().getValue();
    long step = Ticks.timeStep(view.span() * 110 / Math.max(1, width - GUTTER));
    for (long time = view.from() / step * step; time <= view.to(); time += step) {
      double x = xOf(time);
      rule(x, 4, x, height, ink(Ink.GRID, 0.5));
      String label = Formats.time(time, step);
      if (x >= GUTTER && x + widthOf(label) + 5 < width) {
        write(label, x + 5, RULER / 2, TextAlignment.LEFT, Ink.MUTED);
      }
    }
  }

  private void drawTrack(GraphicsContext graphics, Track track, double top, double height) {
    List<Slice> slices = model.slices().getValue();
    Optional<Slice> highest = slices.stream().max(Comparator.comparingDouble(track::peak));
    double most = highest.map(track::peak).orElse(0.0);
    if (most <= 0) {
      return;
    }
    double floor = top + height;
    graphics.beginPath();
    graphics.moveTo(xOf(slices.get(0).bucket().from()), floor);
    double end = 0;
    for (Slice slice : slices) {
      Bucket bucket = slice.bucket();
      double y = floor - Math.max(0, track.peak(slice)) / most * (height - 5);
      end = xOf(Math.min(bucket.to(), inspection.now()));
      graphics.lineTo(Math.min(end, xOf(bucket.from())), y);
      graphics.lineTo(end, y);
    }
    graphics.lineTo(end, floor);
    graphics.setFill(ink(track.ink, 0.3));
    graphics.fill();
    graphics.setStroke(ink(track.ink));
    graphics.setLineWidth(1);
    graphics.setLineJoin(StrokeLineJoin.BEVEL);
    graphics.stroke();
    String peak = track.scale(highest.orElseThrow());
    graphics.setFill(ink(Ink.BACKGROUND, 0.8));
    graphics.fillRoundRect(GUTTER + 3, top + 2, widthOf(peak) + 6, 13, 4, 4);
    write(peak, GUTTER + 6, top + 8, TextAlignment.LEFT, Ink.MUTED);
  }

  /** A band for each time that a hunt held a thread, named where there is room. */
  private void drawPauses(GraphicsContext graphics, double height) {
    double written = 0;
    for (Pause pause : model.pauses().getValue()) {
      double left = xOf(pause.from());
      double width = Math.max(1, xOf(Math.min(pause.to(), inspection.now())) - left);
      graphics.setFill(ink(Ink.WARNING, 0.18));
      graphics.fillRect(left, RULER, width, height - RULER);
      String label =
          text(
              "timeline.held",
              DisplayNames.plain(pause.thread().name()),
              Formats.duration(pause.nanos()));
      if (left >= written && widthOf(label) + 8 < width) {
        write(label, left + 4, RULER + FLAGS / 2, TextAlignment.LEFT, Ink.WARNING);
        written = left + widthOf(label) + 8;
      }
    }
  }

  private void drawRange(GraphicsContext graphics, double width, double height) {
    Scope scope = inspection.scope().getValue();
    if (Inspection.hasRange(scope)) {
      double left = xOf(scope.from());
      double right = xOf(scope.to());
      graphics.setFill(ink(Ink.BACKGROUND, 0.6));
      graphics.fillRect(0, RULER, left, height);
      graphics.fillRect(right, RULER, Math.max(0, width - right), height);
      graphics.setFill(ink(Ink.ACCENT, 0.1));
      graphics.fillRect(left, 0, right - left, height);
      rule(left, 0, left, height, ink(Ink.ACCENT));
      rule(right, 0, right, height, ink(Ink.ACCENT));
    }
  }

  private void drawMoments(GraphicsContext graphics, double height) {
    model.hits().getValue().stream()
        .mapToInt(hit -> (int) xOf(hit.time()))
        .distinct()
        .forEach(x -> rule(x, RULER + 3, x, height, ink(Ink.DANGER, 0.55)));
    for (int index = 0; index < inspection.marks().size(); index++) {
      double x = xOf(inspection.marks().get(index));
      rule(x, RULER, x, height, ink(Ink.WARNING));
      write(
          DisplayNames.generation(index),
          x + 4,
          RULER + FLAGS / 2,
          TextAlignment.LEFT,
          Ink.WARNING);
    }
    if (pointer.get() >= GUTTER) {
      rule(pointer.get(), RULER, pointer.get(), height, ink(Ink.MUTED, 0.6));
    }
    if (inspection.summary().getValue().loaded()) {
      double x = Math.floor(xOf(inspection.now())) + 0.5;
      rule(x, RULER, x, height, ink(Ink.TEXT));
      graphics.setFill(ink(Ink.TEXT));
      graphics.fillPolygon(
          new double[] {x - 5, x + 5, x}, new double[] {RULER - 6, RULER - 6, RULER + 1}, 3);
    }
  }

  /** Names each lane, with its figure under the pointer or else at the playhead. */
  private void drawGutter(GraphicsContext graphics, double width, double laneHeight) {
    boolean pointing = pointer.get() >= GUTTER;
    long time = pointing ? Math.min(timeAt(pointer.get()), inspection.now()) : inspection.now();
    Optional<Slice> current =
        model.slices().getValue().stream()
            .filter(slice -> slice.bucket().from() <= time)
            .reduce((a, b) -> b);
    long hits = model.hits().getValue().stream().filter(hit -> hit.time() <= time).count();
    long shownTime = current.map(slice -> Math.min(time, slice.bucket().to())).orElse(time);
    write(
        text("timeline.at", Formats.clock(shownTime)),
        GUTTER - 8,
        RULER / 2,
        TextAlignment.RIGHT,
        Ink.MUTED);
    drawLaneName(graphics, text("track.hits"), Formats.count(hits), Ink.DANGER, RULER + FLAGS / 2);
    rule(0, RULER, width, RULER, ink(Ink.GRID));
    double top = RULER + FLAGS;
    for (Track track : Track.values()) {
      rule(0, top, width, top, ink(Ink.GRID));
      // Away from the pointer, the tool bar has the rate, over a steadier period than one bucket.
      boolean shown = pointing || track != Track.RATE;
      String value = shown ? track.format(current.map(track::last).orElse(0.0)) : "";
      drawLaneName(graphics, text("track", track), value, track.ink, top + laneHeight / 2);
      top += laneHeight;
    }
    rule(GUTTER - 1, 0, GUTTER - 1, top, ink(Ink.GRID));
  }

  private void drawLaneName(
      GraphicsContext graphics, String name, String value, Ink ink, double y) {
    graphics.setFill(ink(ink));
    graphics.fillRoundRect(10, Math.rint(y) - 4, 8, 8, 3, 3);
    write(name, 24, y, TextAlignment.LEFT, Ink.MUTED);
    write(value, GUTTER - 8, y, TextAlignment.RIGHT, Ink.TEXT);
  }
}
