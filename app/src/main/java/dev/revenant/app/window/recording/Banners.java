package dev.revenant.app.window.recording;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.desktop.Desktop;
import dev.revenant.app.window.inspection.DisplayNames;
import dev.revenant.app.window.inspection.Navigation;
import dev.revenant.app.window.kit.Command;
import dev.revenant.app.window.kit.Icons;
import dev.revenant.app.window.kit.Parts;
import java.util.List;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;

/** Strips above the timeline, for what cannot wait: notices, a suspended thread, how to connect. */
public final class Banners extends VBox {
  private static final PseudoClass ALARM = PseudoClass.getPseudoClass("alarm");

  public Banners(RecordingViewModel recording, NoticesViewModel notices) {
    getChildren().addAll(notices(recording, notices.notices()), suspended(recording));
    if (recording.is(RecordingPlan.Kind.LISTEN)) {
      getChildren().add(listening(recording));
    }
  }

  private static Node notices(RecordingViewModel recording, ObservableValue<List<String>> notices) {
    Hyperlink all = Parts.whole(new Hyperlink());
    all.setOnAction(
        event -> recording.inspection().navigation().view().set(Navigation.View.DETAILS));
    all.textProperty().bind(notices.map(list -> text("notice.more", list.size() - 1)));
    Label first = Parts.label(notices.map(list -> list.isEmpty() ? "" : list.get(0)));
    first.setId("notice");
    Node banner = Parts.row("banner", Icons.named("warning"), Parts.explainWhenCut(first), all);
    recording
        .processes()
        .map(processes -> processes.stream().anyMatch(process -> process.crash() != null))
        .subscribe(crashed -> banner.pseudoClassStateChanged(ALARM, crashed));
    return Parts.shownWhen(Parts.styled(banner, "caution"), notices.map(list -> !list.isEmpty()));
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
