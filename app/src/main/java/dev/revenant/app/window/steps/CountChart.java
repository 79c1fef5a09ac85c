package dev.revenant.app.window.steps;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.chart.Ink;
import dev.revenant.app.window.kit.Formats;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.StepKind;
import java.util.List;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.text.TextAlignment;

/** The count as steps, one for each event, in the colour of its thread's lane. */
public final class CountChart extends StepChart {
  private static final double TOP = 12;
  private static final double BOTTOM = 9;

  private int highest;

  public CountChart(ChartedSteps model) {
    super(model);
  }

  private double yOf(int count) {
    return Math.round(
        getHeight() - BOTTOM - Math.max(0, count) * (getHeight() - TOP - BOTTOM) / highest);
  }

  @Override
  void draw(GraphicsContext graphics, List<Step> steps, ThreadLanes lanes) {
    highest = Math.max(1, steps.stream().mapToInt(Step::count).max().orElse(0));
    write(text("column.count"), 8, (yOf(0) + yOf(highest)) / 2, TextAlignment.LEFT, Ink.MUTED);
    for (int count : List.of(0, highest)) {
      rule(LEFT, yOf(count), getWidth() - RIGHT, yOf(count), ink(Ink.GRID));
      write(Formats.compact(count), LEFT - 6, yOf(count), TextAlignment.RIGHT, Ink.MUTED);
    }
    drawSteps(graphics, steps, lanes);
    drawEnds(graphics, steps);
  }

  /** Events that share a pixel are drawn as one stroke from their lowest count to their highest. */
  private void drawSteps(GraphicsContext graphics, List<Step> steps, ThreadLanes lanes) {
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
      double x = xOf(steps.get(first));
      double next = Math.round(end < steps.size() ? xOf(steps.get(end)) : getWidth() - RIGHT);
      Ink ink = Ink.series(lanes.laneOf(steps.get(first)));
      graphics.setFill(ink(ink, 0.14));
      graphics.fillRect(x, yOf(before), next - x, yOf(0) - yOf(before));
      graphics.setFill(ink(ink));
      graphics.fillRect(x - 1, yOf(high) - 1, 2, yOf(low) - yOf(high) + 2);
      graphics.fillRect(x, yOf(before) - 1, next - x, before > 0 ? 2 : 0);
    }
  }

  private void drawEnds(GraphicsContext graphics, List<Step> steps) {
    double labelled = Double.NEGATIVE_INFINITY;

    for (Step step : steps) {
      if (step.isDeath() || step.kind() == StepKind.ZOMBIE) {
        double x = xOf(step);
        Ink ink = step.isDeath() ? Ink.TEXT : Ink.DANGER;
        graphics.setLineDashes(step.isDeath() ? new double[] {2, 3} : new double[0]);
        rule(x, TOP - 4, x, getHeight(), ink(ink));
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
}
