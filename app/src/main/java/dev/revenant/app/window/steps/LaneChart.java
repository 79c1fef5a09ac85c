package dev.revenant.app.window.steps;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.chart.Ink;
import dev.revenant.app.window.inspection.DisplayNames;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.StepKind;
import java.util.List;
import javafx.geometry.Point2D;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.text.TextAlignment;

/** A lane for each thread, with its events on it and an arrow for each hand-off. */
public final class LaneChart extends StepChart {
  private static final double LANE = 18;
  private static final double ARROW_HEAD = 7;

  public LaneChart(ChartedSteps model) {
    super(model);
    minHeightProperty().bind(model.lanes().map(lanes -> lanes.count() * LANE + 2).orElse(0.0));
    model
        .lanes()
        .subscribe(
            lanes ->
                setAccessibleText(
                    lanes == null
                        ? ""
                        : text("lanes.spoken", lanes.threads().size(), lanes.handOffs().size())));
  }

  @Override
  void draw(GraphicsContext graphics, List<Step> steps, ThreadLanes lanes) {
    for (int lane = 0; lane < lanes.count(); lane++) {
      rule(LEFT, yOf(lane), getWidth() - RIGHT, yOf(lane), ink(Ink.series(lane), 0.35));
      write(nameOf(lane, lanes), 8, yOf(lane), TextAlignment.LEFT, Ink.series(lane));
    }
    double[] drawnUpTo = new double[lanes.count()];
    for (Step step : steps) {
      int lane = lanes.laneOf(step);
      if (xOf(step) > drawnUpTo[lane] || step.kind() == StepKind.ZOMBIE) {
        drawnUpTo[lane] = xOf(step);
        drawEvent(graphics, step, lane);
      }
    }
    for (ThreadLanes.HandOffArrow handOff : lanes.handOffs()) {
      drawArrow(graphics, pointOf(handOff.from(), lanes), pointOf(handOff.to(), lanes));
    }
  }

  private static double yOf(int lane) {
    return (lane + 0.5) * LANE;
  }

  private Point2D pointOf(Step step, ThreadLanes lanes) {
    return new Point2D(xOf(step), yOf(lanes.laneOf(step)));
  }

  /** Threads' names differ at their ends, so a long one loses its start. */
  private String nameOf(int lane, ThreadLanes lanes) {
    int sharing = lanes.threads().size() - lane;
    if (lane == lanes.count() - 1 && sharing > 1) {
      return text("lanes.others", sharing);
    }
    String name = DisplayNames.plain(lanes.threads().get(lane).name());
    String shown = name;
    for (int from = Math.max(1, name.length() - 40); widthOf(shown) > LEFT - 12; from++) {
      shown = "…" + name.substring(from);
    }
    return shown;
  }

  private void drawEvent(GraphicsContext graphics, Step step, int lane) {
    double x = xOf(step);
    double y = yOf(lane);
    if (step.kind() == StepKind.ZOMBIE) {
      graphics.setFill(ink(Ink.DANGER));
      graphics.fillPolygon(
          new double[] {x - 5.5, x, x + 5.5, x}, new double[] {y, y - 5.5, y, y + 5.5}, 4);
    } else if (pitch() < ROOM_FOR_A_POINT) {
      rule(x, y - 3, x, y + 3, ink(Ink.series(lane)));
    } else {
      double radius = step.kind() == StepKind.ACCESS ? 2.5 : 4;
      graphics.setFill(ink(Ink.series(lane)));
      graphics.fillOval(x - radius, y - radius + 0.5, 2 * radius, 2 * radius);
    }
  }

  /** It turns into the receiver's lane, so that it never runs along the events that it passes. */
  private void drawArrow(GraphicsContext graphics, Point2D from, Point2D to) {
    double tip = Math.max(from.getX() + ARROW_HEAD, to.getX() - 5);
    double neck = tip - ARROW_HEAD;
    double y = to.getY() + 0.5;
    graphics.setStroke(ink(Ink.TEXT));
    graphics.setFill(ink(Ink.TEXT));
    graphics.setLineWidth(1.25);
    graphics.beginPath();
    graphics.moveTo(from.getX(), from.getY());
    graphics.quadraticCurveTo(from.getX(), y, Math.min(neck, from.getX() + LANE), y);
    graphics.lineTo(neck, y);
    graphics.stroke();
    graphics.fillPolygon(new double[] {neck, tip, neck}, new double[] {y - 3.5, y, y + 3.5}, 3);
  }
}
