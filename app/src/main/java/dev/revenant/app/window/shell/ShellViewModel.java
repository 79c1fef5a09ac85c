package dev.revenant.app.window.shell;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.session.RunningJvm;
import dev.revenant.app.session.Session;
import dev.revenant.app.window.desktop.Desktop;
import dev.revenant.app.window.desktop.Dialogs;
import dev.revenant.app.window.desktop.Job;
import dev.revenant.app.window.desktop.Workers;
import dev.revenant.app.window.inspection.DisplayNames;
import dev.revenant.app.window.kit.Command;
import dev.revenant.app.window.recording.LiveSession;
import dev.revenant.app.window.recording.RecordingPlan;
import dev.revenant.app.window.recording.RecordingViewModel;
import dev.revenant.app.window.start.StartViewModel;
import dev.revenant.storage.store.Store;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;

/** Which recording is open, and the ways from one to the next. None loses a recording silently. */
public final class ShellViewModel {
  private static final Duration TIME_TO_SHOW_A_HIT = Duration.ofSeconds(3);

  private final Desktop desktop;
  private final Job job;
  private final StartViewModel start;
  private final ObjectProperty<@Nullable Workspace> workspace = new SimpleObjectProperty<>();
  private final List<CompletableFuture<Void>> closings = new ArrayList<>();

  public ShellViewModel(Desktop desktop) {
    this.desktop = desktop;
    job = new Job(desktop.workers());
    start = new StartViewModel(desktop, this::record, RunningJvm::list);
  }

  Desktop desktop() {
    return desktop;
  }

  Job job() {
    return job;
  }

  StartViewModel start() {
    return start;
  }

  /** Null while the start page shows. */
  ObservableValue<@Nullable Workspace> workspace() {
    return workspace;
  }

  public void poll() {
    Optional.ofNullable(workspace.get()).ifPresent(Workspace::poll);
  }

  public void open(Path trace) {
    leave(
        () ->
            job.start(
                text("job.opening", trace.getFileName()),
                progress -> Store.open(trace, TIME_TO_SHOW_A_HIT),
                store -> {
                  start.remember(trace);
                  show(RecordingViewModel.of(trace, store, sourceRootsOf(trace), desktop));
                },
                failure -> fail("error.open", failure)));
  }

  Command open() {
    return new Command(
        "open",
        () ->
            desktop
                .dialogs()
                .chooseFile(text("start.open"), Dialogs.FileKind.TRACE)
                .ifPresent(this::open),
        job.idle());
  }

  public Command demo() {
    return new Command("demo", () -> record(RecordingPlan.demo()), job.idle());
  }

  Command close() {
    return new Command("close", () -> leave(() -> show(null)), job.idle());
  }

  /** A trace from a file has no plan, so there it leads to the start page. */
  Command recordAgain(RecordingViewModel recording) {
    return new Command(
        "record",
        () -> recording.live().map(LiveSession::plan).ifPresentOrElse(this::record, close()::run),
        job.idle().and(recording.running().not()));
  }

  Command save(RecordingViewModel recording) {
    return new Command(
        "save",
        () -> save(recording, false, () -> {}),
        job.idle().map(idle -> idle && recording.live().isPresent()));
  }

  /** Unless the user cancels, hands over a future that completes once everything is cleaned up. */
  public void quit(Consumer<CompletableFuture<Void>> leaving) {
    leave(() -> abandon(leaving));
  }

  /** The same without a question. It cancels a job, and waits for one that cannot be cancelled. */
  public void abandon(Consumer<CompletableFuture<Void>> leaving) {
    job.cancel();
    job.whenEnded(
        () -> {
          show(null);
          leaving.accept(CompletableFuture.allOf(closings.toArray(CompletableFuture<?>[]::new)));
        });
  }

  private void record(RecordingPlan plan) {
    record(
        plan,
        reason -> desktop.dialogs().showError(text("error.record"), DisplayNames.sentence(reason)));
  }

  private void record(RecordingPlan plan, Consumer<String> refused) {
    leave(
        () ->
            job.start(
                plan.starting(),
                progress -> LiveSession.start(plan, progress),
                live -> show(RecordingViewModel.of(live, desktop)),
                failure -> refused.accept(Workers.reason(failure))));
  }

  /** The open recording stays until {@code next} has something to put in its place. */
  private void leave(Runnable next) {
    Workspace open = workspace.get();
    if (!job.idle().get()) {
      desktop.dialogs().announce(text("job.busy", job.title().get()));
    } else if (open == null || !open.recording().needsSaving()) {
      next.run();
    } else {
      RecordingViewModel recording = open.recording();
      switch (desktop.dialogs().askToSave(recording.title().get(), recording.running().get())) {
        case SAVE -> save(recording, true, next);
        case DISCARD -> next.run();
        case CANCEL -> {}
      }
    }
  }

  private void save(RecordingViewModel recording, boolean stopFirst, Runnable next) {
    Session session = recording.live().orElseThrow().session();
    Optional<Path> target =
        desktop
            .dialogs()
            .chooseTarget(
                text("save.title"), Dialogs.FileKind.TRACE, recording.fileName() + ".zombies");
    if (target.isEmpty()) {
      return;
    }
    Path file = target.get();
    if (stopFirst) {
      recording.stop().run();
    }
    job.start(
        text("job.saving", file.getFileName()),
        progress -> {
          if (stopFirst) {
            session.finished().join();
          }
          progress.report(-1);
          boolean whole = session.finished().isDone();
          session.saveAs(file);
          return whole;
        },
        whole -> {
          start.remember(file);
          if (whole) {
            recording.savedAs(file);
          }
          desktop
              .dialogs()
              .announce(text(whole ? "save.done" : "save.partial", file.getFileName()));
          next.run();
        },
        failure -> fail("error.save", failure));
  }

  private void show(@Nullable RecordingViewModel next) {
    Workspace old = workspace.get();
    if (old != null) {
      closings.removeIf(CompletableFuture::isDone);
      closings.add(CompletableFuture.runAsync(old.recording().close(), desktop.workers().pool()));
    }
    workspace.set(next == null ? null : new Workspace(next, job));
  }

  private List<Path> sourceRootsOf(Path trace) {
    return Stream.of(
            Path.of("").toAbsolutePath(), start.workingFolder(), trace.toAbsolutePath().getParent())
        .filter(Objects::nonNull)
        .toList();
  }

  private void fail(String titleKey, Throwable failure) {
    desktop.dialogs().showError(text(titleKey), Workers.reason(failure));
  }
}
