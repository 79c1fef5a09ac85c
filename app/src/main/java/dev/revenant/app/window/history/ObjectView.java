package dev.revenant.app.window.history;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.inspection.DisplayNames;
import dev.revenant.app.window.kit.Command;
import dev.revenant.app.window.kit.FactSheet;
import dev.revenant.app.window.kit.Formats;
import dev.revenant.app.window.kit.Messages;
import dev.revenant.app.window.kit.Parts;
import dev.revenant.storage.diagnosis.Diagnosis;
import dev.revenant.storage.diagnosis.blame.Suspect;
import dev.revenant.storage.diagnosis.evidence.Relation;
import dev.revenant.storage.model.Capture;
import dev.revenant.storage.model.Hit;
import dev.revenant.storage.model.Lifetime;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.recording.ObjectFilter;
import dev.revenant.storage.model.recording.Scope;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** The object itself: its bytes, the hit, the fields it was left with, and its relations. */
final class ObjectView extends StackPane {
  private static final int MOST_OF_A_KIND = 20;

  private final LifetimeViewModel model;
  private final VBox sections = Parts.styled(Parts.column("sections"), "padded");

  ObjectView(LifetimeViewModel model) {
    this.model = model;
    ScrollPane page = Parts.named(Parts.scrolling(sections), "object");
    page.setFocusTraversable(true);
    getChildren().add(page);
    model.loaded().subscribe(loaded -> fill());
    model.subject().subscribe(subject -> fill());
    model.aspect().subscribe(aspect -> fill());
  }

  private void fill() {
    sections.getChildren().clear();
    LoadedHistory loaded = model.loaded().getValue();
    if (loaded != null && model.aspect().get() == LifetimeViewModel.Aspect.OBJECT) {
      loaded.capture().map(this::bytes).ifPresent(sections.getChildren()::add);
      Stream.of(
              model.hit().map(ObjectView::hit),
              Optional.of(relations(loaded)),
              model.hit().map(ObjectView::fields),
              Optional.of(lifetime(loaded.lifetime())),
              loaded.diagnosis().map(this::suspects),
              loaded.diagnosis().map(ObjectView::hints))
          .flatMap(Optional::stream)
          .filter(sheet -> sheet.getRowCount() > 1)
          .forEach(sections.getChildren()::add);
    }
  }

  private Node bytes(Capture capture) {
    Label dump = Parts.wrapped(Parts.label(String.join("\n", capture.lines()), "code", "dump"));
    dump.setId("captured-bytes");
    Command copy =
        new Command(
            "copy-bytes",
            () -> model.inspection().desktop().clipboard().accept(dump.getText() + "\n"));
    return Parts.column(
        "tight",
        Parts.row("spaced", Parts.label(capture.title(), "heading"), copy.iconButton()),
        dump);
  }

  private static FactSheet hit(Hit hit) {
    return new FactSheet(text("hit", hit.kind()))
        .with(text("object.message"), DisplayNames.plain(hit.message()))
        .with(text("object.detail"), DisplayNames.plain(hit.detail()))
        .with(
            text("object.occurrences"),
            hit.occurrences() > 1 ? Formats.count(hit.occurrences()) : "")
        .with(text("object.test"), DisplayNames.plain(hit.test()))
        .with(text("object.action"), DisplayNames.plain(hit.action()));
  }

  private static FactSheet fields(Hit hit) {
    FactSheet sheet = new FactSheet(text("object.fields"));
    hit.fields()
        .forEach(
            field ->
                sheet.with(
                    DisplayNames.plain(field.name()),
                    Parts.label(DisplayNames.plain(field.value()), "code")));
    return sheet;
  }

  private static FactSheet lifetime(Lifetime lifetime) {
    return new FactSheet(text("object.lifetime", Long.toString(lifetime.id().number())))
        .with(text("column.class"), DisplayNames.plain(lifetime.className()))
        .with(
            text("column.state"),
            text("liveness", ObjectFilter.Liveness.of(lifetime))
                + (lifetime.kept() ? text("object.kept") : ""))
        .with(text("column.bytes"), Formats.bytes(lifetime.bytes()))
        .with(
            text("column.born"),
            text("beginning." + Messages.key(lifetime.beginning()), Formats.time(lifetime.born())))
        .with(
            text("object.ended"),
            lifetime.ended() == Scope.END ? "" : Formats.time(lifetime.ended()))
        .with(text("object.test"), DisplayNames.plain(lifetime.test()))
        .with(text("object.profile"), DisplayNames.plain(lifetime.profile()));
  }

  private FactSheet relations(LoadedHistory loaded) {
    FactSheet sheet = new FactSheet(text("object.relations"));
    for (Relation relation : loaded.diagnosis().map(Diagnosis::relations).orElse(List.of())) {
      Node sentence = Parts.wrapped(new Label(DisplayNames.plain(relation.sentence())));
      boolean itself = relation.lifetime().equals(loaded.lifetime().id());
      sheet.with(
          text("relation", relation.kind()),
          itself ? sentence : new VBox(sentence, linkTo(relation.lifetime())));
    }
    List<LifetimeId> children = loaded.history().relations().children();
    if (!children.isEmpty()) {
      FlowPane links = Parts.styled(new FlowPane(), "suspects");
      children.stream().limit(MOST_OF_A_KIND).map(this::linkTo).forEach(links.getChildren()::add);
      sheet.with(text("object.children", children.size()), links);
    }
    return sheet;
  }

  private FactSheet suspects(Diagnosis diagnosis) {
    FactSheet sheet = new FactSheet(text("object.suspects"));
    for (Suspect suspect : diagnosis.suspects()) {
      Node reason = Parts.wrapped(new Label(DisplayNames.plain(suspect.reason())));
      sheet.with(
          text("object.event", suspect.step().number()),
          new VBox(DiagnosisView.link(model, suspect), reason));
    }
    return sheet;
  }

  private static FactSheet hints(Diagnosis diagnosis) {
    FactSheet sheet = new FactSheet(text("object.hints"));
    List<Step> hints = diagnosis.hints();
    hints
        .subList(Math.max(0, hints.size() - MOST_OF_A_KIND), hints.size())
        .forEach(
            step ->
                sheet.with(text("object.event", step.number()), DisplayNames.plain(step.hint())));
    return sheet;
  }

  private Node linkTo(LifetimeId other) {
    Hyperlink link = new Hyperlink(text("object.open", Long.toString(other.number())));
    link.setOnAction(event -> model.inspection().navigation().showObject(other));
    return link;
  }
}
