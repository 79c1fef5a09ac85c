package dev.revenant.app.window.history;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.inspection.DisplayNames;
import dev.revenant.app.window.kit.Formats;
import dev.revenant.app.window.kit.Icons;
import dev.revenant.app.window.kit.Messages;
import dev.revenant.app.window.kit.Parts;
import dev.revenant.storage.diagnosis.Diagnosis;
import dev.revenant.storage.diagnosis.blame.Suspect;
import dev.revenant.storage.diagnosis.explain.Explanation;
import dev.revenant.storage.diagnosis.stack.Names;
import dev.revenant.storage.model.Lifetime;
import java.util.List;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** What went wrong in a sentence, the lines that may be to blame, and the usual cure. */
final class DiagnosisView extends VBox {
  private static final int MOST_SUSPECTS = 3;

  private final LifetimeViewModel model;
  private final Label title = Parts.label("", "diagnosis-title");
  private final Label object = Parts.explainWhenCut(Parts.label("", "muted"));
  private final Hyperlink bytes = new Hyperlink();
  private final VBox lines = Parts.column("diagnosis-lines");

  DiagnosisView(LifetimeViewModel model, Node... leading) {
    this.model = model;
    getStyleClass().add("diagnosis");
    title.setId("diagnosis-title");
    object.setMinWidth(0);
    bytes.setId("bytes-preview");
    bytes.setMnemonicParsing(false);
    bytes.setOnAction(event -> model.aspect().set(LifetimeViewModel.Aspect.OBJECT));
    Parts.explained(bytes, text("diagnosis.bytes.help"));
    // It takes only the room that the names leave.
    bytes.setMinWidth(0);
    bytes.setPrefWidth(0);
    bytes.setMaxWidth(Double.MAX_VALUE);
    bytes
        .textProperty()
        .bind(
            model
                .loaded()
                .map(
                    loaded ->
                        loaded
                            .capture()
                            .map(held -> text("diagnosis.bytes", held.text()))
                            .orElse(""))
                .orElse(""));
    bytes.visibleProperty().bind(bytes.textProperty().isNotEmpty());
    HBox heading = Parts.row("spaced", leading);
    heading
        .getChildren()
        .addAll(title, object, Parts.growing(bytes), Parts.segments("aspect", model.aspect()));
    getChildren().addAll(heading, lines);
    model.loaded().subscribe(this::show);
  }

  private void show(@Nullable LoadedHistory loaded) {
    lines.getChildren().clear();
    if (loaded == null) {
      title.setText("");
      object.setText("");
      return;
    }
    Optional<Explanation> explanation = loaded.diagnosis().flatMap(Diagnosis::explanation);
    String name = DisplayNames.of(loaded.lifetime());
    title.setText(explanation.map(found -> found.mistake().title()).orElse(name));
    object.setText(explanation.isPresent() ? name : "");
    Label summary =
        sentence(explanation.map(Explanation::summary).orElseGet(() -> state(loaded.lifetime())));
    summary.setId("diagnosis-summary");
    lines.getChildren().add(summary);
    loaded
        .diagnosis()
        .map(Diagnosis::caveats)
        .orElse(
            List.of(
                loaded.awaitsDiagnosis()
                    ? text("history.pairing")
                    : text("history.too-long", LoadedHistory.MOST_STEPS)))
        .stream()
        .limit(MOST_SUSPECTS)
        .forEach(caveat -> line("caveat", sentence(caveat)));
    explanation.ifPresent(
        found -> {
          Diagnosis diagnosis = loaded.diagnosis().orElseThrow();
          line("suspect", suspects(diagnosis));
          diagnosis.suspects().stream().limit(1).forEach(this::showDependency);
          line("cure", sentence(found.cure()));
        });
  }

  private void showDependency(Suspect first) {
    first
        .dependency()
        .ifPresent(
            jar -> {
              String caller =
                  first
                      .calledFrom()
                      .map(own -> " " + text("diagnosis.called-from", DisplayNames.of(own)))
                      .orElse("");
              line("caveat", sentence(text("diagnosis.dependency", Names.of(jar)) + caller));
            });
  }

  private void line(String key, Node content) {
    Label name = Parts.whole(Parts.label(text("diagnosis." + key), "line-name"));
    name.setGraphic(Icons.named(key));
    lines.getChildren().add(new HBox(name, Parts.growing(content)));
  }

  private Node suspects(Diagnosis diagnosis) {
    FlowPane places = Parts.styled(new FlowPane(), "suspects");
    for (Suspect suspect : diagnosis.suspects().stream().limit(MOST_SUSPECTS).toList()) {
      if (!places.getChildren().isEmpty()) {
        places.getChildren().add(Parts.label(text("diagnosis.or"), "muted"));
      }
      places.getChildren().add(link(model, suspect));
    }
    Label confidence = Parts.label(text("confidence", diagnosis.confidence()), "muted");
    Parts.explained(confidence, diagnosis.confidence().sentence());
    places.getChildren().add(confidence);
    return places;
  }

  static Hyperlink link(LifetimeViewModel model, Suspect suspect) {
    String place =
        suspect.owner().isEmpty()
            ? DisplayNames.of(suspect.frame())
            : text("diagnosis.owner", DisplayNames.simple(suspect.owner()));
    Hyperlink link = Parts.styled(new Hyperlink(place), "suspect-link");
    link.setMnemonicParsing(false);
    Parts.explained(link, DisplayNames.plain(suspect.reason()));
    link.setOnAction(event -> model.reveal(suspect));
    return link;
  }

  private static Label sentence(String words) {
    return Parts.wrapped(new Label(DisplayNames.plain(words)));
  }

  private static String state(Lifetime lifetime) {
    return text(
        "lifetime." + Messages.key(lifetime.state()),
        lifetime.count(),
        Formats.duration(lifetime.ended() - lifetime.born()));
  }
}
