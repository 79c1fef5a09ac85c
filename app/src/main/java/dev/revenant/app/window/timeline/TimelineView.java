package dev.revenant.app.window.timeline;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.inspection.Inspection;
import dev.revenant.app.window.kit.Formats;
import dev.revenant.app.window.kit.Parts;
import javafx.beans.value.ChangeListener;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ContentDisplay;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.controlsfx.control.RangeSlider;

/** The timeline with its flags, and below it the replay and zoom controls. */
public final class TimelineView extends VBox {
  public static final double LEAST_HEIGHT = 144;

  private final TimelineViewModel model;
  private boolean following;

  public TimelineView(TimelineViewModel model, Node replayControls) {
    this.model = model;
    TimelineChart chart = Parts.named(new TimelineChart(model), "timeline");
    new TimelineGestures(model, chart).install();
    StackPane plot = new StackPane(chart, new HitFlags(model, chart));
    plot.setMinSize(0, 0);
    getChildren()
        .addAll(
            Parts.growing(plot),
            Parts.row(
                "transport",
                Parts.growing(replayControls),
                rangeChip(),
                model.zoomOut().iconButton(),
                zoomSlider(),
                model.zoomIn().iconButton(),
                model.zoomToFit().iconButton()));
  }

  private Node rangeChip() {
    Inspection inspection = model.inspection();
    Button chip = Parts.styled(model.clearRange().button(), "range-chip");
    chip.setContentDisplay(ContentDisplay.RIGHT);
    Parts.explained(chip, chip.getText());
    chip.textProperty()
        .bind(
            inspection
                .scope()
                .map(
                    scope ->
                        text(
                            "timeline.range",
                            Formats.duration(scope.to() - scope.from()),
                            Formats.clock(scope.from()))));
    return Parts.shownWhen(chip, inspection.scope().map(Inspection::hasRange));
  }

  /** Its thumbs are the ends of the viewport, as shares of the whole recording. */
  private Node zoomSlider() {
    RangeSlider slider = Parts.named(new RangeSlider(0, 1, 0, 1), "zoom-slider");
    slider.setBlockIncrement(0.05);
    slider.setPrefWidth(150);
    model
        .viewport()
        .subscribe(
            view -> {
              if (!following) {
                following = true;
                slider.setLowValue(0);
                slider.setHighValue(model.whole().shareOf(view.to()));
                slider.setLowValue(model.whole().shareOf(view.from()));
                following = false;
              }
            });
    ChangeListener<Number> moved =
        (property, was, now) -> {
          if (!following) {
            following = true;
            Viewport whole = model.whole();
            model.show(
                new Viewport(
                    whole.timeAt(slider.getLowValue()), whole.timeAt(slider.getHighValue())));
            following = false;
          }
        };
    slider.lowValueProperty().addListener(moved);
    slider.highValueProperty().addListener(moved);
    return Parts.whole(slider);
  }
}
