package dev.revenant.app.window.history;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.chart.Chart;
import dev.revenant.app.window.chart.Ink;
import dev.revenant.app.window.inspection.DisplayNames;
import dev.revenant.app.window.kit.Formats;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.StepKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.input.MouseEvent;
import javafx.scene.text.TextAlignment;
import org.jspecify.annotations.Nullable;

/** The count as steps, one for each event. Each thread has a shape and a colour of its own. */
final class CountChart extends Chart {
  private static final double LEFT = 34;
  private static final double RIGHT = 16;
  private static final double TOP = 26;
  private static final double BOTTOM = 10;
  private static final double ROOM_FOR_A_POINT = 5;
  private static final int MOST_NAMED_THREADS = 4;

  private final HistoryViewModel model;
  private final Map<Long, Integer> threadIndexes = new HashMap<>();
  private final List<String> threadNames = new ArrayList<>();
  private List<Step> steps = List.of();
  private int highest;

  CountChart(HistoryViewModel model) {
    this.model = model;
    model.loaded().subscribe(this::measure);
    redrawOn(model.loaded(), model.rows().selected(), model.partners());
    setOnMousePressed(this::choose);
    setOnMouseDragged(this::choose);
  }

  private void measure(@Nullable LoadedHistory loaded) {
    steps = loaded == null ? List.of() : loaded.history().steps();
    highest = 1;
    threadIndexes.clear();
    threadNames.clear();
    for (Step step : steps) {
      highest = Math.max(highest, step.count());
      if (threadIndexes.putIfAbsent(step.thread().javaId(), threadNames.size()) == null) {
        threadNames.add(step.thread().name());
      }
    }
  }

  private void choose(MouseEvent event) {
    if (!steps.isEmpty()) {
      int index = (int) ((event.getX() - LEFT) / pitch());
      model.select(steps.get(Math.max(0, Math.min(steps.size() - 1, index))));
    }
  }

  private double pitch() {
    return (getWidth() - LEFT - RIGHT) / Math.max(1, steps.size());
  }

  private double xOf(long stepNumber) {
    return LEFT + (stepNumber - steps.get(0).number() + 0.5) * pitch();
  }

  private double yOf(int count) {
    return Math.round(
        getHeight() - BOTTOM - Math.max(0, count) * (getHeight() - TOP - BOTTOM) / highest);
  }

  @Override
  protected void draw(GraphicsContext graphics, double width, double height) {
    for (int count : List.of(0, highest)) {
      rule(LEFT, yOf(count), width - RIGHT, yOf(count), ink(Ink.GRID));
      write(Formats.compact(count), LEFT - 6, yOf(count), TextAlignment.RIGHT, Ink.MUTED);
    }
    if (steps.isEmpty()) {
      return;
    }
    Optional.ofNullable(model.rows().selected().get())
        .ifPresent(step -> band(graphics, step.number(), Ink.ACCENT));
    model.partners().getValue().forEach(partner -> band(graphics, partner, Ink.WARNING));
    drawSteps(graphics);
    drawEnds(graphics);
    drawLegend(graphics, width);
  }

  private void band(GraphicsContext graphics, long stepNumber, Ink ink) {
    graphics.setFill(ink(ink, 0.18));
    graphics.fillRoundRect(xOf(stepNumber) - 7, TOP - 7, 14, getHeight() - TOP - BOTTOM + 14, 6, 6);
  }

  /** Events that share a pixel are drawn as one stroke from their lowest count to their highest. */
  private void drawSteps(GraphicsContext graphics) {
    int stride = (int) Math.ceil(1 / Math.max(1e-6, pitch()));
    int before = steps.get(0).count() - steps.get(0).change();
    for (int first = 0; first < steps.size(); first += stride) {
      int end = Math.min(steps.size(), first + stride);
      int low = before;
      int high = before;
      for (Step step : steps.subList(first, end)) {
        before = step.count();
        low = Math.min(low, before);
        high = Math.max(high, before);
      }
      double x = Math.round(xOf(steps.get(first).number()));
      double next =
          Math.round(end < steps.size() ? xOf(steps.get(end).number()) : getWidth() - RIGHT);
      Ink ink = Ink.series(threadOf(steps.get(first)));
      graphics.setFill(ink(ink, 0.14));
      graphics.fillRect(x, yOf(before), next - x, yOf(0) - yOf(before));
      graphics.setFill(ink(ink));
      graphics.fillRect(x - 1, yOf(high) - 1, 2, yOf(low) - yOf(high) + 2);
      graphics.fillRect(x, yOf(before) - 1, next - x, before > 0 ? 2 : 0);
    }
    if (pitch() >= ROOM_FOR_A_POINT) {
      for (Step step : steps) {
        point(
            graphics,
            threadOf(step),
            xOf(step.number()),
            yOf(step.count()),
            step.kind() == StepKind.ACCESS ? 2.5 : 4);
      }
    }
  }

  private void drawEnds(GraphicsContext graphics) {
    double labelled = Double.NEGATIVE_INFINITY;

    for (Step step : steps) {
      if (step.isDeath() || step.kind() == StepKind.ZOMBIE) {
        double x = xOf(step.number());
        Ink ink = step.isDeath() ? Ink.TEXT : Ink.DANGER;
        graphics.setLineDashes(step.isDeath() ? new double[] {2, 3} : new double[0]);
        rule(x, TOP - 4, x, yOf(0) - 5, ink(ink));
        graphics.setLineDashes();
        String label = text(step.isDeath() ? "chart.death" : "chart.hit");
        double width = widthOf(label) + 8;
        double left =
            Math.min(step.isDeath() && pitch() < width ? x - width : x, getWidth() - width - 2);
        if (left + 1 >= labelled) {
          graphics.setFill(ink(ink));
          graphics.fillRoundRect(left, TOP - 5, width, 14, 4, 4);
          write(label, left + 4, TOP + 2, TextAlignment.LEFT, Ink.BACKGROUND);
          labelled = left + width;
        }
      }
    }
  }

  private void drawLegend(GraphicsContext graphics, double width) {
    write(text("chart.count"), 8, 10, TextAlignment.LEFT, Ink.MUTED);
    double x = 8 + widthOf(text("chart.count")) + 18;
    for (int thread = 0; thread < threadNames.size(); thread++) {
      String name = DisplayNames.plain(threadNames.get(thread));
      if (thread == MOST_NAMED_THREADS || x + widthOf(name) + 60 > width) {
        write(
            text("chart.more", threadNames.size() - thread),
            x - 4,
            10,
            TextAlignment.LEFT,
            Ink.MUTED);
        return;
      }
      point(graphics, thread, x, 10, 4);
      write(name, x + 8, 10, TextAlignment.LEFT, Ink.MUTED);
      x += widthOf(name) + 26;
    }
  }

  /** Threads beyond the named ones share one look. */
  private int threadOf(Step step) {
    return Math.min(MOST_NAMED_THREADS, threadIndexes.getOrDefault(step.thread().javaId(), 0));
  }

  /** The first thread's shape is round; the others have three corners and more. */
  private void point(GraphicsContext graphics, int thread, double x, double y, double radius) {
    int corners = thread == 0 ? 16 : thread == 4 ? 3 : thread == 3 ? 4 : thread + 2;
    double turn = thread == 3 ? Math.PI / 4 : thread == 4 ? Math.PI : 0;
    double reach = thread == 0 ? radius : radius * 1.35;
    graphics.beginPath();
    for (int corner = 0; corner < corners; corner++) {
      double angle = turn + 2 * Math.PI * corner / corners;
      graphics.lineTo(Math.round(x) + reach * Math.sin(angle), y - reach * Math.cos(angle));
    }
    graphics.setFill(ink(Ink.series(thread)));
    graphics.fill();
  }
}
