package dev.revenant.app.window.shell;

import static dev.revenant.app.window.kit.Messages.text;

import atlantafx.base.theme.Styles;
import dev.revenant.app.window.desktop.Job;
import dev.revenant.app.window.inspection.DisplayNames;
import dev.revenant.app.window.inspection.Inspection;
import dev.revenant.app.window.kit.Command;
import dev.revenant.app.window.kit.Parts;
import dev.revenant.app.window.recording.RecordingViewModel;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.recording.ProcessInfo;
import dev.revenant.storage.model.recording.Summary;
import dev.revenant.storage.model.recording.TimelineEvent;
import java.util.List;
import java.util.stream.Collectors;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.ProgressBar;
import org.controlsfx.control.StatusBar;
import org.jspecify.annotations.Nullable;

/** The status bar: active profiles, the event that replay stepped to, and long work. */
final class StatusLine extends StatusBar {
  StatusLine(ShellViewModel shell, @Nullable Workspace workspace) {
    setText("");
    Job job = shell.job();
    getRightItems()
        .add(
            Parts.shownWhen(
                work(job.title(), job.progress(), new Command("cancel", job::cancel)),
                job.idle().not()));
    if (workspace == null) {
      Parts.shownWhen(this, job.idle().not());
      return;
    }
    RecordingViewModel recording = workspace.recording();
    Inspection inspection = recording.inspection();
    getLeftItems()
        .add(
            Parts.row(
                "loose",
                Parts.label(recording.processes().map(StatusLine::profiles)),
                steppedEvent(workspace)));
    // A live recording's last events load by themselves; cancelling must not discard it.
    Command cancel =
        new Command(
            "cancel", shell.close()::run, new SimpleBooleanProperty(recording.live().isEmpty()));
    ObservableValue<Summary> summary = inspection.summary();
    Node loading =
        work(
            summary.map(now -> text("job.loading", now.progress())),
            summary.map(Summary::progress),
            cancel);
    getRightItems()
        .add(
            0,
            Parts.shownWhen(
                loading, recording.state().map(RecordingViewModel.State.LOADING::equals)));
    getRightItems()
        .add(
            0,
            Parts.shownWhen(
                Parts.row("status-work", Parts.label(text("job.querying"))), inspection.slow()));
  }

  private static String profiles(List<ProcessInfo> processes) {
    String names =
        processes.stream()
            .flatMap(process -> process.profiles().stream())
            .distinct()
            .collect(Collectors.joining(", "));
    return names.isEmpty()
        ? text("status.no-profile")
        : text("status.profiles", DisplayNames.plain(names));
  }

  private static Node steppedEvent(Workspace workspace) {
    ObservableValue<@Nullable TimelineEvent> stepped = workspace.replay.event();
    Hyperlink link = new Hyperlink();
    link.setId("stepped-event");
    link.setMnemonicParsing(false);
    stepped.subscribe(
        event -> {
          link.setVisible(event != null);
          if (event != null) {
            Step step = event.step();
            String object = DisplayNames.type(event.className()) + " #" + event.lifetime().number();
            link.setText(
                text("status.event", text("step", step.kind()), object, DisplayNames.caller(step)));
            link.setOnAction(
                click ->
                    workspace.recording().inspection().navigation().showObject(event.lifetime()));
          }
        });
    return link;
  }

  private static Node work(
      ObservableValue<String> title, ObservableValue<? extends Number> progress, Command cancel) {
    ProgressBar bar = Parts.styled(Parts.named(new ProgressBar(), "progress"), Styles.SMALL);
    bar.progressProperty().bind(progress);
    return Parts.row(
        "status-work", Parts.label(title), bar, Parts.styled(cancel.button(), Styles.FLAT));
  }
}
