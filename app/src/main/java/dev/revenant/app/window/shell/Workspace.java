package dev.revenant.app.window.shell;

import dev.revenant.app.window.desktop.Job;
import dev.revenant.app.window.export.ExportViewModel;
import dev.revenant.app.window.generations.GenerationsViewModel;
import dev.revenant.app.window.history.LifetimeViewModel;
import dev.revenant.app.window.hits.HitsViewModel;
import dev.revenant.app.window.inspection.Inspection;
import dev.revenant.app.window.leads.LeadsViewModel;
import dev.revenant.app.window.leaks.LeaksViewModel;
import dev.revenant.app.window.objects.ObjectsViewModel;
import dev.revenant.app.window.recording.GaugesViewModel;
import dev.revenant.app.window.recording.NoticesViewModel;
import dev.revenant.app.window.recording.RecordingViewModel;
import dev.revenant.app.window.replay.ReplayViewModel;
import dev.revenant.app.window.source.SourceViewModel;
import dev.revenant.app.window.sql.SqlViewModel;
import dev.revenant.app.window.timeline.TimelineViewModel;
import java.util.Optional;

/** The view models of one open recording. */
final class Workspace {
  final GaugesViewModel gauges;
  final NoticesViewModel notices;
  final TimelineViewModel timeline;
  final ReplayViewModel replay;
  final HitsViewModel hits;
  final ObjectsViewModel objects;
  final LeaksViewModel leaks;
  final GenerationsViewModel generations;
  final SqlViewModel sql;
  final LeadsViewModel leads;
  final ExportViewModel export;
  private final RecordingViewModel recording;

  Workspace(RecordingViewModel recording, Job job) {
    this.recording = recording;
    Inspection inspection = recording.inspection();
    hits = new HitsViewModel(inspection);
    gauges = new GaugesViewModel(recording, System::nanoTime);
    notices = new NoticesViewModel(recording);
    timeline = new TimelineViewModel(inspection);
    replay = new ReplayViewModel(inspection);
    objects = new ObjectsViewModel(inspection);
    leaks = new LeaksViewModel(inspection);
    generations = new GenerationsViewModel(inspection);
    sql = new SqlViewModel(inspection);
    leads = new LeadsViewModel(inspection);
    export =
        new ExportViewModel(
            inspection,
            job,
            () -> shownHistory().flatMap(LifetimeViewModel::lifetime),
            recording::fileName);
  }

  RecordingViewModel recording() {
    return recording;
  }

  void poll() {
    recording.poll();
    gauges.poll();
    if (hits.opened().lifetime().isPresent()) {
      recording.inspection().store().endHeadStart();
    }
  }

  /** The source in the tab that is showing. Generations has its own beside its lists. */
  Optional<SourceViewModel> shownSource() {
    return shownHistory()
        .map(
            history ->
                history.equals(generations.opened()) && !history.isOpen().get()
                    ? generations.source()
                    : history.source());
  }

  /** The history in the tab that is showing. */
  Optional<LifetimeViewModel> shownHistory() {
    return switch (recording.inspection().navigation().view().get()) {
      case HITS -> Optional.of(hits.opened());
      case OBJECTS -> Optional.of(objects.opened());
      case LEAKS -> Optional.of(leaks.opened());
      case GENERATIONS -> Optional.of(generations.opened());
      case SQL -> Optional.of(sql.opened());
      case LEADS -> Optional.of(leads.opened());
      case CONSOLE, DETAILS -> Optional.empty();
    };
  }
}
