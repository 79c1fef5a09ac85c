package dev.revenant.app.window.recording;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.desktop.Desktop;
import dev.revenant.app.window.inspection.DisplayNames;
import dev.revenant.app.window.inspection.Navigation;
import dev.revenant.app.window.kit.Command;
import dev.revenant.app.window.kit.Icons;
import dev.revenant.app.window.kit.Parts;
import dev.revenant.storage.model.recording.ProcessInfo;
import java.util.List;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;

/** Strips above the timeline, for what cannot wait, such as a crash or a suspended thread. */
public final class Banners extends VBox {
  public Banners(RecordingViewModel recording, NoticesViewModel notices) {
    getChildren()
        .addAll(crash(recording), notices(recording, notices.notices()), suspended(recording));
    if (recording.is(RecordingPlan.Kind.LISTEN)) {
      getChildren().add(listening(recording));
    }
  }

  private static Node crash(RecordingViewModel recording) {
    ObservableValue<String> words =
        recording
            .processes()
            .map(all -> all.stream().flatMap(Banners::crashOf).findFirst().orElse(""));
    Label label = Parts.explainWhenCut(Parts.label(words));
    label.setId("crash");
    Hyperlink details = toDetails(recording);
    details.setText(text("notice.crash-details"));
    return Parts.shownWhen(
        Parts.styled(Parts.row("banner", Icons.named("error"), label, details), "alarm"),
        words.map(sentence -> !sentence.isEmpty()));
  }

  private static Stream<String> crashOf(ProcessInfo process) {
    String name = DisplayNames.process(process.pid(), process.command());
    return Stream.ofNullable(process.crash())
        .map(crash -> text("notice.crashed", name, DisplayNames.plain(crash.cause())));
  }

  private static Hyperlink toDetails(RecordingViewModel recording) {
    Hyperlink link = Parts.whole(new Hyperlink());
    link.setOnAction(
        event -> recording.inspection().navigation().view().set(Navigation.View.DETAILS));
    return link;
  }

  private static Node notices(RecordingViewModel recording, ObservableValue<List<String>> notices) {
    Hyperlink all = toDetails(recording);
    all.textProperty().bind(notices.map(list -> text("notice.more", list.size() - 1)));
    Label first = Parts.label(notices.map(list -> list.isEmpty() ? "" : list.get(0)));
    first.setId("notice");
    return Parts.shownWhen(
        Parts.styled(
            Parts.row("banner", Icons.named("warning"), Parts.explainWhenCut(first), all),
            "caution"),
        notices.map(list -> !list.isEmpty()));
  }

  private static Node suspended(RecordingViewModel recording) {
    Command resume = recording.resume();
    ObservableValue<String> words =
        recording
            .suspended()
            .map(
                hits ->
                    hits.isEmpty()
                        ? ""
                        : text(
                            "notice.suspended",
                            hits.size(),
                            DisplayNames.plain(hits.get(0).thread().name()),
                            DisplayNames.call(hits.get(0))));
    return Parts.shownWhen(
        Parts.row(
            "banner", Icons.named("pause"), Parts.label(words), Parts.spacer(), resume.button()),
        resume.enabled());
  }

  private static Node listening(RecordingViewModel recording) {
    String argument = recording.live().orElseThrow().agentArgument();
    Desktop desktop = recording.inspection().desktop();
    TextField field = Parts.named(Parts.styled(new TextField(argument), "code"), "agent-argument");
    field.setEditable(false);
    Command copy = new Command("copy-argument", () -> desktop.clipboard().accept(argument));
    return Parts.shownWhen(
        Parts.row(
            "banner",
            Icons.named("listen"),
            Parts.whole(Parts.label(text("notice.listening"))),
            Parts.growing(field),
            copy.button()),
        recording.running());
  }
}
