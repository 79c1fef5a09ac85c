package dev.revenant.app.window.steps;

import dev.revenant.app.window.chart.Chart;
import dev.revenant.app.window.chart.Ink;
import dev.revenant.storage.model.Step;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.input.MouseEvent;

/**
 * A chart with a history's events side by side. Those of one history line up, and a click chooses.
 */
abstract class StepChart extends Chart {
  /** Room for a thread's name. */
  static final double LEFT = 132;

  static final double RIGHT = 12;
  static final double ROOM_FOR_A_POINT = 5;

  private final ChartedSteps model;

  StepChart(ChartedSteps model) {
    this.model = model;
    redrawOn(model.lanes(), model.selected(), model.partners());
    setOnMousePressed(this::choose);
    setOnMouseDragged(this::choose);
  }

  /** The history has at least one step. */
  abstract void draw(GraphicsContext graphics, List<Step> steps, ThreadLanes lanes);

  @Override
  protected final void draw(GraphicsContext graphics, double width, double height) {
    ThreadLanes lanes = model.lanes().getValue();
    if (lanes != null && !steps().isEmpty()) {
      Optional.ofNullable(model.selected().getValue())
          .ifPresent(step -> band(graphics, step.number(), Ink.ACCENT));
      model.partners().getValue().forEach(partner -> band(graphics, partner, Ink.WARNING));
      draw(graphics, steps(), lanes);
    }
  }

  final double pitch() {
    return (getWidth() - LEFT - RIGHT) / Math.max(1, steps().size());
  }

  final double xOf(Step step) {
    return xOf(step.number());
  }

  private double xOf(long stepNumber) {
    return Math.round(
        LEFT
            + (Objects.requireNonNull(model.lanes().getValue()).placeOf(stepNumber) + 0.5)
                * pitch());
  }

  private List<Step> steps() {
    ThreadLanes lanes = model.lanes().getValue();
    return lanes == null ? List.of() : lanes.steps();
  }

  private void choose(MouseEvent event) {
    List<Step> steps = steps();
    if (!steps.isEmpty()) {
      int index = (int) ((event.getX() - LEFT) / pitch());
      model.select().accept(steps.get(Math.max(0, Math.min(steps.size() - 1, index))));
    }
  }

  private void band(GraphicsContext graphics, long stepNumber, Ink ink) {
    graphics.setFill(ink(ink, 0.18));
    graphics.fillRect(xOf(stepNumber) - 7, 0, 14, getHeight());
  }
}
