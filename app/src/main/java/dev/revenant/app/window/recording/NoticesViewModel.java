package dev.revenant.app.window.recording;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.agent.wire.Note;
import dev.revenant.app.window.inspection.DisplayNames;
import dev.revenant.app.window.inspection.Inspection;
import dev.revenant.storage.model.recording.ProcessInfo;
import dev.revenant.storage.model.recording.Summary;
import java.util.ArrayList;
import java.util.List;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;

/** What the user must know to trust the findings, the gravest first. */
public final class NoticesViewModel {
  private final RecordingViewModel recording;
  private final ObjectProperty<List<String>> notices = new SimpleObjectProperty<>(List.of());

  public NoticesViewModel(RecordingViewModel recording) {
    this.recording = recording;
    Inspection inspection = recording.inspection();
    for (ObservableValue<?> source :
        List.of(
            inspection.summary(),
            inspection.problem(),
            recording.processes(),
            recording.warnings(),
            recording.state())) {
      source.subscribe(value -> notices.set(gather()));
    }
  }

  public ObservableValue<List<String>> notices() {
    return notices;
  }

  private List<String> gather() {
    Summary summary = recording.inspection().summary().getValue();
    List<ProcessInfo> processes = recording.processes().getValue();
    List<String> all = new ArrayList<>(List.of(recording.inspection().problem().getValue()));
    for (ProcessInfo process : processes) {
      Note.Crashed crash = process.crash();
      if (crash != null) {
        String name = DisplayNames.process(process.pid(), process.command());
        all.add(text("notice.crashed", name, crash.cause()));
      }
    }
    all.addAll(recording.warnings().getValue());
    all.addAll(summary.notices());
    if (summary.droppedEvents() > 0) {
      all.add(text("notice.lost", summary.droppedEvents()));
    }
    processes.forEach(process -> all.addAll(process.warnings()));
    if (recording.isEmpty()) {
      all.add(text("notice.no-jvm"));
    } else if (summary.loaded() && summary.events() == 0) {
      all.add(text("notice.no-events"));
    }
    return all.stream()
        .filter(notice -> !notice.isEmpty())
        .distinct()
        .map(NoticesViewModel::sentence)
        .toList();
  }

  private static String sentence(String notice) {
    return DisplayNames.sentence(DisplayNames.plain(notice));
  }
}
