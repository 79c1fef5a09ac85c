package dev.revenant.app.window.recording;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.inspection.DisplayNames;
import dev.revenant.app.window.inspection.Inspection;
import dev.revenant.app.window.inspection.Navigation;
import dev.revenant.app.window.kit.FactSheet;
import dev.revenant.app.window.kit.Formats;
import dev.revenant.app.window.kit.Icons;
import dev.revenant.app.window.kit.Parts;
import dev.revenant.storage.model.Loss;
import dev.revenant.storage.model.recording.ProcessInfo;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.model.recording.Summary;
import dev.revenant.storage.store.Store;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** The facts of the recording: its notices, its processes with their profiles, and its losses. */
public final class DetailsView extends StackPane {
  private static final int MOST_ITEMS = 100;
  private static final DateTimeFormatter WALL_CLOCK =
      DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss z", Locale.ENGLISH)
          .withZone(ZoneId.systemDefault());

  private record RecordingFacts(
      Summary summary, List<CrashSheet> crashes, List<ProcessInfo> processes, List<Loss> losses) {
    static RecordingFacts read(Store store, Scope scope) {
      List<ProcessInfo> processes = store.processes(scope);
      List<CrashSheet> crashes =
          processes.stream().flatMap(p -> CrashSheet.read(store, p)).limit(MOST_ITEMS).toList();
      return new RecordingFacts(store.summary(), crashes, processes, store.losses(scope));
    }
  }

  public DetailsView(Inspection inspection, NoticesViewModel notices) {
    Store store = inspection.store();
    VBox warnings = Parts.column("spaced");
    VBox facts = Parts.column("sections");
    notices
        .notices()
        .subscribe(
            all ->
                warnings
                    .getChildren()
                    .setAll(
                        all.stream()
                            .limit(MOST_ITEMS)
                            .map(
                                notice ->
                                    Parts.row(
                                        "spaced",
                                        Icons.named("warning"),
                                        Parts.wrapped(new Label(notice))))
                            .toList()));
    inspection
        .<RecordingFacts>feed(
            scope -> () -> RecordingFacts.read(store, scope),
            read -> facts.getChildren().setAll(sections(read, inspection.navigation())))
        .active()
        .bind(inspection.navigation().showing(Navigation.View.DETAILS));
    Parts.shownWhen(warnings, notices.notices().map(all -> !all.isEmpty()));
    ScrollPane page =
        Parts.scrolling(Parts.styled(Parts.column("sections", warnings, facts), "padded"));
    page.setFocusTraversable(true);
    getChildren().add(Parts.named(page, "details"));
  }

  private static List<Node> sections(RecordingFacts facts, Navigation navigation) {
    List<Node> sections = new ArrayList<>();
    facts.crashes().forEach(crash -> sections.add(crash.view(navigation)));
    sections.add(overview(facts.summary()));
    facts.processes().stream().limit(MOST_ITEMS).map(DetailsView::process).forEach(sections::add);
    if (!facts.losses().isEmpty()) {
      FactSheet losses = new FactSheet(text("details.losses"));
      for (Loss loss : facts.losses().stream().limit(MOST_ITEMS).toList()) {
        losses.with(
            Formats.clock(loss.from()),
            text(
                "details.loss",
                loss.events(),
                Formats.duration(loss.to() - loss.from()),
                DisplayNames.plain(loss.reason())));
      }
      sections.add(losses);
    }
    return sections;
  }

  private static Node overview(Summary summary) {
    String completeness =
        summary.complete() ? "complete" : summary.loaded() ? "incomplete" : "growing";
    return new FactSheet(text("details.trace"))
        .with(text("details.state"), text("details." + completeness))
        .with(
            text("details.started"),
            summary.startedAt().equals(Instant.EPOCH) ? "" : WALL_CLOCK.format(summary.startedAt()))
        .with(
            text("details.size"),
            text(
                "details.size-value",
                summary.events(),
                Formats.duration(summary.duration()),
                Formats.bytes(summary.traceBytes())))
        .with(
            text("details.trimmed"),
            summary.trimmedLifetimes() == 0 ? "" : Formats.count(summary.trimmedLifetimes()));
  }

  private static Node process(ProcessInfo process) {
    String profiles = String.join(", ", process.profiles());
    return new FactSheet(text("details.process", Long.toString(process.pid())))
        .with(text("details.command"), DisplayNames.plain(process.command()))
        .with(
            text("details.state"),
            process.crash() == null ? text("process", process.state()) : text("process.crashed"))
        .with(
            text("details.agent"),
            text(process.attached() ? "details.attached" : "details.from-start"))
        .with(
            text("details.profiles"),
            profiles.isEmpty() ? text("details.no-profile") : DisplayNames.plain(profiles))
        .with(text("details.options"), DisplayNames.plain(process.options()))
        .with(text("details.java"), DisplayNames.plain(process.javaVersion()))
        .with(text("details.folder"), DisplayNames.plain(process.workingFolder()));
  }
}
