package dev.revenant.app.window.recording;

import dev.revenant.app.session.Demo;
import dev.revenant.app.session.Session;
import dev.revenant.app.window.console.ConsoleViewModel;
import dev.revenant.app.window.desktop.Desktop;
import dev.revenant.app.window.inspection.Inspection;
import dev.revenant.app.window.kit.Command;
import dev.revenant.app.window.settings.Settings;
import dev.revenant.app.window.source.SourceRoots;
import dev.revenant.storage.model.Hit;
import dev.revenant.storage.model.recording.ProcessInfo;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.model.recording.Summary;
import dev.revenant.storage.store.Store;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;

/** The state of the open recording, and the commands that steer its session. */
public final class RecordingViewModel {
  /** Where the recording stands. */
  public enum State {
    WAITING,
    RECORDING,
    STOPPING,
    LOADING,
    FINISHED
  }

  private static final int LONGEST_FILE_NAME = 60;

  private final Inspection inspection;
  private final @Nullable LiveSession live;
  private final ConsoleViewModel console;
  private final StringProperty title = new SimpleStringProperty();
  private final ObjectProperty<State> state = new SimpleObjectProperty<>(State.LOADING);
  private final BooleanProperty running = new SimpleBooleanProperty();
  private final BooleanProperty saved = new SimpleBooleanProperty();
  private final ObjectProperty<OptionalInt> exitStatus =
      new SimpleObjectProperty<>(OptionalInt.empty());
  private final ObjectProperty<List<ProcessInfo>> processes = new SimpleObjectProperty<>(List.of());
  private final ObjectProperty<List<Hit>> suspended = new SimpleObjectProperty<>(List.of());
  private final ObjectProperty<List<String>> warnings = new SimpleObjectProperty<>(List.of());
  private boolean stopAsked;

  public static RecordingViewModel of(LiveSession live, Desktop desktop) {
    return new RecordingViewModel(
        live.store(), live, live.plan().title(), live.plan().sourceRoots(), desktop);
  }

  public static RecordingViewModel of(
      Path trace, Store store, List<Path> sourceRoots, Desktop desktop) {
    return new RecordingViewModel(
        store, null, String.valueOf(trace.getFileName()), sourceRoots, desktop);
  }

  private RecordingViewModel(
      Store store, @Nullable LiveSession live, String name, List<Path> roots, Desktop desktop) {
    this.live = live;
    title.set(name);
    saved.set(live == null);
    console = live == null ? new ConsoleViewModel() : live.news().console;
    List<Path> withDemo = Stream.concat(Stream.of(Demo.sources()), roots.stream()).toList();
    inspection = new Inspection(store, desktop, new SourceRoots(desktop, withDemo));
    inspection
        .feed(scope -> () -> store.processes(Scope.ALL), this::showProcesses)
        .active()
        .set(true);
    inspection
        .feed(
            scope -> () -> store.hits(Scope.ALL).stream().filter(Hit::suspended).toList(),
            suspended::set)
        .active()
        .bind(running);
    poll();
  }

  public Inspection inspection() {
    return inspection;
  }

  public Optional<LiveSession> live() {
    return Optional.ofNullable(live);
  }

  public boolean is(RecordingPlan.Kind kind) {
    return live != null && live.plan().kind() == kind;
  }

  public ConsoleViewModel console() {
    return console;
  }

  public ReadOnlyStringProperty title() {
    return title;
  }

  public ObservableValue<State> state() {
    return state;
  }

  public ReadOnlyBooleanProperty running() {
    return running;
  }

  /** Whether all of it is in a file of the user's. */
  public ReadOnlyBooleanProperty saved() {
    return saved;
  }

  public ObservableValue<OptionalInt> exitStatus() {
    return exitStatus;
  }

  /** Every process of the recording, whatever the scope. */
  public ObservableValue<List<ProcessInfo>> processes() {
    return processes;
  }

  /** The hits whose threads wait to be resumed. */
  public ObservableValue<List<Hit>> suspended() {
    return suspended;
  }

  /** What the collector has warned of. */
  public ObservableValue<List<String>> warnings() {
    return warnings;
  }

  /** Whether closing would lose events, or end a program. */
  public boolean needsSaving() {
    return !saved.get()
        && (state.get() != State.WAITING || is(RecordingPlan.Kind.LAUNCH))
        && !isEmpty();
  }

  /** Whether it has ended without a single JVM. */
  public boolean isEmpty() {
    Summary summary = inspection.summary().getValue();
    return state.get() == State.FINISHED
        && summary.events() == 0
        && summary.startedAt().equals(Instant.EPOCH);
  }

  /** A name for its files, without an extension. */
  public String fileName() {
    String name = title.get().replaceFirst("\\.zombies$", "").replaceAll("[^\\p{L}\\p{N}._]+", "-");
    return name.substring(0, Math.min(name.length(), LONGEST_FILE_NAME)).replaceAll("^-|-$", "");
  }

  public void savedAs(Path file) {
    title.set(String.valueOf(file.getFileName()));
    saved.set(true);
  }

  /** A second stop kills a program that does not end. */
  public Command stop() {
    return new Command(
        "stop",
        () -> {
          stopAsked = true;
          live().ifPresent(open -> open.session().stop());
          poll();
        },
        running);
  }

  public Command resume() {
    return new Command(
        "resume",
        () -> {
          List<Hit> hits = suspended.get();
          Session session = live().orElseThrow().session();
          inspection
              .desktop()
              .workers()
              .pool()
              .execute(() -> hits.forEach(hit -> session.resume(hit.id())));
        },
        suspended.map(hits -> !hits.isEmpty()));
  }

  /** Catches up with the session and the store. */
  public void poll() {
    if (live != null) {
      CompletableFuture<OptionalInt> finished = live.session().finished();
      running.set(!finished.isDone());
      exitStatus.set(finished.getNow(OptionalInt.empty()));
      warnings.set(List.copyOf(live.news().warnings));
      console.poll();
    }
    inspection.poll();
    if (running.get()) {
      state.set(
          stopAsked ? State.STOPPING : processes.get().isEmpty() ? State.WAITING : State.RECORDING);
    } else {
      suspended.set(List.of());
      state.set(inspection.summary().getValue().loaded() ? State.FINISHED : State.LOADING);
    }
  }

  /** Stops the views, and returns the blocking rest of closing. */
  public Runnable close() {
    inspection.close();
    return live == null ? inspection.store()::close : live.session()::close;
  }

  private void showProcesses(List<ProcessInfo> started) {
    processes.set(started);
    // A launched or attached JVM is one that the user chose on this machine. Others are strangers.
    boolean trusted = is(RecordingPlan.Kind.LAUNCH) || is(RecordingPlan.Kind.ATTACH);
    SourceRoots roots = inspection.sourceRoots();
    started.stream()
        .flatMap(process -> Settings.path(process.workingFolder()).stream())
        .limit(trusted ? Long.MAX_VALUE : 1)
        .forEach(trusted ? roots::imply : roots::offer);
  }
}
