package dev.revenant.storage.ingest;

import com.carrotsearch.hppc.LongArrayDeque;
import dev.revenant.agent.wire.Event;
import dev.revenant.agent.wire.Note;
import dev.revenant.agent.wire.WireException;
import dev.revenant.agent.wire.stream.Frame;
import dev.revenant.storage.model.recording.ProcessInfo;
import dev.revenant.storage.table.Definitions;
import dev.revenant.storage.table.HitTable;
import dev.revenant.storage.table.LossTable;
import dev.revenant.storage.table.PauseTable;
import dev.revenant.storage.table.ProcessTable;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** All that a recording knows of one JVM. */
public final class RecordedProcess {
  private static final int MOST_PROFILES = 256;

  public final int number;
  public final Note.Started started;
  public final Definitions definitions;
  public final HitTable hits;
  public final LossTable losses;
  public final PauseTable pauses;
  public final ProcessEvents events;

  /** Where its events frames start that have been seen in the trace, but not yet loaded. */
  final LongArrayDeque unloaded = new LongArrayDeque();

  final long start;

  private final ProcessTable table;
  private final Lookahead lookahead;
  private final Set<String> profiles = new LinkedHashSet<>();
  private ProcessInfo.State state = ProcessInfo.State.RUNNING;
  private Note.@Nullable Crashed crash;
  private boolean damaged;
  private boolean unsaved = true;
  private long latestNote;

  RecordedProcess(LoadedTrace trace, int number, Note.Started started, long start) {
    this.number = number;
    this.started = started;
    this.start = start;
    table = trace.processTable;
    definitions = new Definitions(trace.database, number, trace.tuning);
    hits = new HitTable(trace.database, number, definitions);
    losses = new LossTable(trace.database, number);
    pauses = new PauseTable(trace.database, number, definitions);
    events = new ProcessEvents(trace.database, number, start, trace.tuning);
    lookahead = new Lookahead(trace.file, this);
  }

  /** Visits the events that mention a lifetime, loaded or not, at least up to that time. */
  public void forEachMention(long lifetime, long until, Consumer<Event> action) {
    LifetimeEvents loaded = new LifetimeEvents(events, lifetime, until);
    for (List<Event> some = loaded.next(); some != null; some = loaded.next()) {
      some.forEach(action);
    }
    lookahead.forEach(lifetime, action);
  }

  /** Whether its living are exactly what was alive when the program exited. */
  public boolean hasExitedBy(long playhead) {
    return stateAt(playhead) == ProcessInfo.State.EXITED && unloaded.isEmpty() && !damaged;
  }

  /** Takes a note from the frame at that position in the trace. */
  void add(Note note, long position) {
    unsaved = true;
    definitions.add(note);
    if (note instanceof Note.Type type && type.traits().nativeMemory()) {
      events.nativeTypes.add(type.id());
    } else if (note instanceof Note.Hit hit) {
      hits.add(hit, heard(hit.time()), position);
    } else if (note instanceof Note.Captured captured) {
      hits.add(captured);
    } else if (note instanceof Note.Repeated repeat) {
      hits.repeat(repeat.hit(), heard(repeat.time()), repeat.occurrences());
    } else if (note instanceof Note.Resumed resumed) {
      hits.resume(resumed.hit(), heard(resumed.time()));
    } else if (note instanceof Note.Lost lost) {
      losses.add(lost, heard(lost.from()), heard(lost.to()));
    } else if (note instanceof Note.Paused paused) {
      pauses.add(paused, heard(paused.from()), heard(paused.to()));
    } else if (note instanceof Note.ProfileActive profile && profiles.size() < MOST_PROFILES) {
      profiles.add(profile.name());
    } else if (note instanceof Note.Warning warning) {
      table.addWarning(number, warning);
    } else if (note instanceof Note.Crashed crashed) {
      crash = new Note.Crashed(heard(crashed.time()), crashed.log(), crashed.cause());
    } else if (note instanceof Note.Ended ended) {
      heard(ended.time());
      state = ended.detached() ? ProcessInfo.State.DETACHED : ProcessInfo.State.EXITED;
    }
  }

  void add(Frame eventsFrame) throws WireException {
    unsaved = true;
    events.add(eventsFrame);
  }

  /** Brings its rows up to date for a query. */
  void save() {
    if (unsaved) {
      events.save();
      table.save(
          new ProcessInfo(
              number,
              started.pid(),
              started.command(),
              started.workingFolder(),
              started.javaVersion(),
              started.attached(),
              started.options(),
              started.sample(),
              started.crashLog(),
              start,
              latest(),
              state,
              crash,
              List.copyOf(profiles),
              List.of()));
      unsaved = false;
    }
  }

  /** Moves all but its living out of memory. */
  void spill() {
    events.seal();
    events.index.flush();
    definitions.flush();
    save();
  }

  /** Nothing more will come from it. */
  void vanishUnlessEnded() {
    if (state == ProcessInfo.State.RUNNING) {
      state = ProcessInfo.State.VANISHED;
      unsaved = true;
      save();
    }
  }

  void markDamaged() {
    damaged = true;
  }

  boolean hasCrashed() {
    return crash != null;
  }

  boolean isDamaged() {
    return damaged;
  }

  ProcessInfo.State stateAt(long playhead) {
    return playhead < latest() ? ProcessInfo.State.RUNNING : state;
  }

  long latest() {
    return Math.max(latestNote, events.latest());
  }

  /** Puts a note's time on the recording's axis. */
  private long heard(long time) {
    latestNote = Math.max(latestNote, start + time);
    return start + time;
  }
}
