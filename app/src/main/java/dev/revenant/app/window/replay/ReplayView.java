package dev.revenant.app.window.replay;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.inspection.Inspection;
import dev.revenant.app.window.kit.Icons;
import dev.revenant.app.window.kit.Parts;
import javafx.animation.AnimationTimer;
import javafx.collections.FXCollections;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ChoiceBox;
import javafx.scene.control.Slider;
import javafx.scene.layout.HBox;

/** The transport controls. While events still come in, a hint stands in their place. */
public final class ReplayView extends HBox {
  /** Every view asks the store at each move, so the playhead moves less often than a pulse. */
  private static final long FRAME_NANOS = 50_000_000;

  private final ReplayViewModel model;
  private final Inspection inspection;
  private boolean following;

  public ReplayView(ReplayViewModel model) {
    this.model = model;
    inspection = model.inspection();
    setAlignment(Pos.CENTER_LEFT);
    Node controls =
        Parts.row(
            "tight",
            model.previousHit().iconButton(),
            model.previousEvent().iconButton(),
            playButton(),
            model.nextEvent().iconButton(),
            model.nextHit().iconButton(),
            speed(),
            Parts.growing(scrubber()));
    getChildren()
        .addAll(
            Parts.growing(Parts.shownWhen(controls, model.available())),
            Parts.shownWhen(
                Parts.label(text("timeline.hint"), "muted"), model.available().map(on -> !on)));
  }

  private Node playButton() {
    Button button = model.playOrPause().iconButton();
    Clock clock = new Clock();
    model
        .playing()
        .subscribe(
            playing -> {
              button.setGraphic(Icons.named(playing ? "pause" : "play"));
              clock.follow(playing);
            });
    sceneProperty().subscribe(scene -> clock.follow(scene != null && model.playing().get()));
    return button;
  }

  private Node speed() {
    ChoiceBox<Double> box =
        new ChoiceBox<>(FXCollections.observableArrayList(ReplayViewModel.SPEEDS));
    box.setConverter(Parts.describing(speed -> text("replay.speed", speed)));
    box.valueProperty().bindBidirectional(model.speed());
    Parts.explained(box, text("name.speed"));
    return Parts.whole(Parts.named(box, "speed"));
  }

  private Node scrubber() {
    Slider slider = Parts.named(new Slider(), "scrubber");
    Runnable follow =
        () -> {
          following = true;
          slider.setMax((double) Math.max(1, inspection.summary().getValue().duration()));
          slider.setBlockIncrement(slider.getMax() / 100);
          slider.setValue((double) inspection.now());
          following = false;
        };
    inspection.scope().subscribe(scope -> follow.run());
    inspection.summary().subscribe(summary -> follow.run());
    slider
        .valueProperty()
        .addListener(
            (property, was, time) -> {
              if (!following) {
                inspection.seek(time.longValue());
              }
            });
    return slider;
  }

  private final class Clock extends AnimationTimer {
    private long last;

    void follow(boolean running) {
      last = System.nanoTime();
      if (running) {
        start();
      } else {
        stop();
      }
    }

    @Override
    public void handle(long pulse) {
      long now = System.nanoTime();
      if (now - last >= FRAME_NANOS) {
        long passed = now - last;
        last = now;
        model.advance(passed);
      }
    }
  }
}
