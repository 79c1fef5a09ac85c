package dev.revenant.app.window.shell;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.export.ExportView;
import dev.revenant.app.window.inspection.DisplayNames;
import dev.revenant.app.window.kit.Command;
import dev.revenant.app.window.kit.Formats;
import dev.revenant.app.window.kit.Parts;
import dev.revenant.app.window.recording.GaugesViewModel;
import dev.revenant.app.window.recording.RecordingViewModel;
import dev.revenant.storage.model.recording.ProcessInfo;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.css.PseudoClass;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ChoiceBox;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** The tool bar: record and stop, what is recorded, the gauges, save and export. */
final class RecordingBar extends HBox {
  private static final PseudoClass ALARM = PseudoClass.getPseudoClass("alarm");

  private final RecordingViewModel recording;
  private final Command export;

  RecordingBar(ShellViewModel shell, Workspace workspace) {
    recording = workspace.recording();
    Button save =
        Parts.shownWhen(
            shell.save(recording).button(),
            new SimpleBooleanProperty(recording.live().isPresent()));
    export =
        new Command(
            "export",
            () -> ExportView.show(workspace.export, lookup("#export")),
            shell.job().idle());
    getStyleClass().add("recording-bar");
    setAlignment(Pos.CENTER_LEFT);
    getChildren()
        .addAll(
            shell.close().iconButton(),
            Parts.shownWhen(shell.recordAgain(recording).button(), recording.running().not()),
            Parts.shownWhen(recording.stop().button(), recording.running()),
            Parts.growing(title()),
            processChoice(),
            gauges(workspace.gauges.reading()),
            save,
            export.button());
  }

  Command export() {
    return export;
  }

  private Node title() {
    Label state = Parts.label("", "caption");
    state.setId("state");
    Runnable describe = () -> state.setText(describeState());
    List.of(recording.state(), recording.saved(), recording.exitStatus())
        .forEach(input -> input.subscribe(value -> describe.run()));
    VBox box = new VBox(Parts.explainWhenCut(Parts.label(recording.title(), "heading")), state);
    box.setAlignment(Pos.CENTER_LEFT);
    box.setPrefWidth(100);
    return box;
  }

  private String describeState() {
    RecordingViewModel.State state = recording.state().getValue();
    if (state != RecordingViewModel.State.FINISHED) {
      return text("recording", state);
    }
    OptionalInt status = recording.exitStatus().getValue();
    return recording.live().isEmpty()
        ? text("recording.trace")
        : (status.isPresent()
                ? text("recording.exited", status.getAsInt())
                : text("recording.finished"))
            + text(recording.saved().get() ? "recording.saved" : "recording.unsaved");
  }

  private Node processChoice() {
    ChoiceBox<Integer> choice =
        Parts.named(new ChoiceBox<>(FXCollections.observableArrayList(0)), "process");
    Map<Integer, String> names = new HashMap<>(Map.of(0, text("process.all")));
    choice.setConverter(Parts.describing(number -> names.getOrDefault(number, "")));
    choice.setValue(0);
    choice.setPrefWidth(200);
    recording
        .processes()
        .subscribe(
            processes -> {
              for (ProcessInfo process : processes) {
                if (names.putIfAbsent(
                        process.number(), DisplayNames.process(process.pid(), process.command()))
                    == null) {
                  choice.getItems().add(process.number());
                }
              }
            });
    choice
        .valueProperty()
        .subscribe(
            (was, number) -> recording.inspection().changeScope(scope -> scope.inProcess(number)));
    return Parts.shownWhen(choice, recording.processes().map(processes -> processes.size() > 1));
  }

  private static Node gauges(ObservableValue<GaugesViewModel.Reading> reading) {
    Node lost = gauge("lost", reading.map(now -> Formats.count(now.lost())));
    reading.subscribe(now -> lost.pseudoClassStateChanged(ALARM, now.lost() > 0));
    return Parts.whole(
        Parts.row(
            "gauges",
            gauge("elapsed", reading.map(now -> Formats.clock(now.elapsed()))),
            gauge("events", reading.map(now -> Formats.count(now.events()))),
            gauge("rate", reading.map(now -> Formats.compact(Math.rint(now.rate())))),
            lost));
  }

  private static Node gauge(String key, ObservableValue<String> value) {
    Label figure = Parts.label(value, "figure");
    figure.setId("gauge-" + key);
    Label name = Parts.label(text("gauge." + key), "caption");
    name.setLabelFor(figure);
    return Parts.column("gauge", figure, name);
  }
}
