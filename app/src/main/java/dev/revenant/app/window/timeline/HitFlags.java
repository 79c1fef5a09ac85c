package dev.revenant.app.window.timeline;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.inspection.DisplayNames;
import dev.revenant.app.window.kit.Formats;
import dev.revenant.app.window.kit.Icons;
import dev.revenant.app.window.kit.Parts;
import dev.revenant.storage.model.Hit;
import java.util.ArrayList;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.Hyperlink;
import javafx.scene.layout.Pane;
import javafx.scene.layout.VBox;
import org.controlsfx.control.PopOver;

/** A flag for each hit in view. Hits too close for a flag each share one. */
final class HitFlags extends Pane {
  private static final double FLAG_WIDTH = 44;
  private static final int MOST_IN_POP_OVER = 4;

  private final TimelineViewModel model;
  private final TimelineChart chart;

  HitFlags(TimelineViewModel model, TimelineChart chart) {
    this.model = model;
    this.chart = chart;
    setPickOnBounds(false);
    model.hits().subscribe(hits -> place());
    model.viewport().subscribe(viewport -> place());
    chart.widthProperty().subscribe(width -> place());
  }

  /** Buttons are reused, so that one keeps its focus while a live timeline moves. */
  private void place() {
    List<List<Hit>> clusters = clusters();
    while (getChildren().size() < clusters.size()) {
      getChildren().add(Parts.styled(new Button("", Icons.named("hit")), "hit-flag"));
    }
    getChildren().remove(clusters.size(), getChildren().size());
    for (int index = 0; index < clusters.size(); index++) {
      List<Hit> hits = clusters.get(index);
      Button flag = (Button) getChildren().get(index);
      double x = Math.floor(chart.xOf(hits.get(0).time()));
      flag.setText(hits.size() > 1 ? Formats.compact(hits.size()) : "");
      flag.setContentDisplay(hits.size() > 1 ? ContentDisplay.LEFT : ContentDisplay.GRAPHIC_ONLY);
      flag.setAccessibleText(text("timeline.flag", hits.size(), DisplayNames.call(hits.get(0))));
      flag.setOnAction(event -> explain(flag, hits));
      flag.relocate(
          Math.min(x, chart.getWidth() - (hits.size() > 1 ? FLAG_WIDTH : 20)),
          TimelineChart.RULER + 3);
    }
  }

  private List<List<Hit>> clusters() {
    Viewport view = model.viewport().getValue();
    List<List<Hit>> clusters = new ArrayList<>();
    double taken = -1;
    for (Hit hit : model.hits().getValue()) {
      if (hit.time() >= view.from() && hit.time() <= view.to()) {
        double x = chart.xOf(hit.time());
        if (clusters.isEmpty() || x >= taken) {
          clusters.add(new ArrayList<>());
          taken = x + FLAG_WIDTH;
        }
        clusters.get(clusters.size() - 1).add(hit);
      }
    }
    return clusters;
  }

  private void explain(Button flag, List<Hit> hits) {
    VBox content = Parts.column("loose");
    content.setPrefWidth(400);
    PopOver popOver = Parts.popOver(content);
    hits.stream()
        .limit(MOST_IN_POP_OVER)
        .forEach(hit -> content.getChildren().add(describe(hit, popOver)));
    if (hits.size() > MOST_IN_POP_OVER) {
      content
          .getChildren()
          .add(Parts.label(text("timeline.more", hits.size() - MOST_IN_POP_OVER), "muted"));
    }
    Parts.showBelow(popOver, flag);
  }

  private Node describe(Hit hit, PopOver popOver) {
    Hyperlink open = Parts.styled(new Hyperlink(text("timeline.open")), "open-history");
    open.setOnAction(
        event -> {
          popOver.hide();
          if (!model.inspection().scope().getValue().covers(hit.time())) {
            model.clearRange().run();
          }
          model.inspection().navigation().showHit(hit.id());
        });
    String sent =
        text(
            "timeline.sent",
            DisplayNames.plain(hit.method()),
            DisplayNames.zombie(hit.className()) + " #" + hit.lifetime().number(),
            DisplayNames.caller(hit),
            DisplayNames.plain(hit.thread().name()));
    return Parts.column(
        "tight",
        Parts.row(
            "spaced",
            Parts.label(text("hit", hit.kind()), "heading"),
            Parts.label(Formats.clock(hit.time()), "muted"),
            Parts.spacer(),
            open),
        Parts.wrapped(Parts.label(sent)));
  }
}
