package dev.revenant.storage.store;

import com.carrotsearch.hppc.LongArrayDeque;
import dev.revenant.agent.wire.Limits;
import dev.revenant.agent.wire.Note;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.Loss;
import dev.revenant.storage.model.recording.ProcessInfo;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** All that a recording knows of one JVM. */
final class RecordedProcess {
  private static final int BYTES_PER_NOTE = 400;

  final int number;
  final Note.Started started;
  final Tables tables;
  final Definitions definitions;
  final Journal journal;
  final Map<Integer, RecordedHit> hits = new LinkedHashMap<>();
  final List<Loss> losses = new ArrayList<>();

  /** Where its events frames start that have been seen in the trace, but not yet loaded. */
  final LongArrayDeque unloaded = new LongArrayDeque();

  private final long start;
  private final Map<Long, List<RecordedHit>> hitsByLifetime = new HashMap<>();
  private final Set<String> profiles = new LinkedHashSet<>();
  private final Set<Note.Warning> warnings = new LinkedHashSet<>();
  private ProcessInfo.State state = ProcessInfo.State.RUNNING;
  private Note.@Nullable Crashed crash;
  private boolean damaged;
  private long latestNote;
  private long droppedEvents;
  private @Nullable Playback playback;

  RecordedProcess(int number, Note.Started started, long start, Tables tables, Tuning tuning) {
    this.number = number;
    this.started = started;
    this.start = start;
    this.tables = tables;
    this.definitions = new Definitions(number, tables);
    this.journal = new Journal(number, start, tables, tuning);
    charge(started);
  }

  /** Takes a note from the frame at that position in the trace. */
  void add(Note note, long position) {
    if (note instanceof Note.Type type && type.traits().nativeMemory()) {
      journal.nativeTypes.add(type.id());
    }
    if (definitions.add(note)) {
      return;
    }
    if (note instanceof Note.Repeated repeat) {
      hit(repeat.hit()).ifPresent(hit -> hit.repeat(heard(repeat.time()), repeat.occurrences()));
      return;
    }
    charge(note);
    if (note instanceof Note.Hit hit) {
      addHit(new RecordedHit(this, hit, heard(hit.time()), position));
    } else if (note instanceof Note.Resumed resumed) {
      hit(resumed.hit()).ifPresent(hit -> hit.resumed = heard(resumed.time()));
    } else if (note instanceof Note.Lost lost) {
      addLoss(lost);
    } else if (note instanceof Note.ProfileActive profile) {
      profiles.add(profile.name());
      definitions.addLibrary(profile.packages());
    } else if (note instanceof Note.Warning warning) {
      warnings.add(warning);
    } else if (note instanceof Note.FrameRule rule) {
      definitions.addRule(rule);
    } else if (note instanceof Note.CodeSource source) {
      definitions.addSource(source);
    } else if (note instanceof Note.Crashed crashed) {
      crash = new Note.Crashed(heard(crashed.time()), crashed.log(), crashed.cause());
    } else if (note instanceof Note.Ended ended) {
      heard(ended.time());
      state = ended.detached() ? ProcessInfo.State.DETACHED : ProcessInfo.State.EXITED;
    }
  }

  /** Nothing more will come from it. */
  void vanishUnlessEnded() {
    if (state == ProcessInfo.State.RUNNING) {
      state = ProcessInfo.State.VANISHED;
    }
  }

  void markDamaged() {
    damaged = true;
  }

  boolean isDamaged() {
    return damaged;
  }

  /** Whether the census holds exactly what was alive when the program exited. */
  boolean hasExitedBy(long playhead) {
    return stateAt(playhead) == ProcessInfo.State.EXITED && unloaded.isEmpty() && !damaged;
  }

  ProcessInfo.State stateAt(long playhead) {
    return playhead < latest() ? ProcessInfo.State.RUNNING : state;
  }

  long start() {
    return start;
  }

  long latest() {
    return Math.max(latestNote, journal.latest());
  }

  long droppedEvents() {
    return droppedEvents;
  }

  Optional<RecordedHit> hit(long id) {
    return Optional.ofNullable(id > Integer.MAX_VALUE ? null : hits.get((int) id));
  }

  /** The hits in which the lifetime is the zombie, or the called child. */
  List<RecordedHit> hitsOn(long lifetime) {
    return hitsByLifetime.getOrDefault(lifetime, List.of());
  }

  @Nullable LifetimeId idOrNull(long lifetime) {
    return lifetime == 0 ? null : new LifetimeId(number, lifetime);
  }

  /** The living at a playhead. It is valid until the next query or load. */
  Census censusAt(long playhead) {
    if (playhead >= journal.latest()) {
      playback = null;
      return journal.census();
    }
    if (playback == null || !playback.leadsTo(playhead)) {
      playback = new Playback(journal, playhead);
    }
    return playback.playTo(playhead);
  }

  boolean hasEnded() {
    return state == ProcessInfo.State.EXITED || state == ProcessInfo.State.DETACHED;
  }

  boolean hasWarned(Note.Warning warning) {
    return warnings.contains(warning);
  }

  ProcessInfo infoAt(long playhead, Predicate<Note.Warning> warningHolds) {
    return new ProcessInfo(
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
        Math.min(latest(), playhead),
        stateAt(playhead),
        playhead < latest() ? null : crash,
        List.copyOf(profiles),
        warnings.stream().filter(warningHolds).toList());
  }

  private void addHit(RecordedHit hit) {
    if (hits.putIfAbsent(hit.id.number(), hit) == null) {
      LongStream.of(hit.note.lifetime(), hit.note.child())
          .filter(id -> id != 0 || hit.note.lifetime() == 0)
          .distinct()
          .forEach(id -> hitsByLifetime.computeIfAbsent(id, key -> new ArrayList<>()).add(hit));
    }
  }

  private void addLoss(Note.Lost lost) {
    long events = Math.min(lost.events(), Limits.LIFETIME_ID);
    droppedEvents += events;
    LifetimeId lifetime = idOrNull(lost.lifetime());
    losses.add(
        new Loss(number, events, heard(lost.from()), heard(lost.to()), lifetime, lost.reason()));
  }

  /** Puts a note's time on the recording's axis. */
  private long heard(long time) {
    latestNote = Math.max(latestNote, start + time);
    return start + time;
  }

  private void charge(Note note) {

    int fields = note instanceof Note.Hit hit ? hit.fields().size() : 0;
    tables.budget.charge(BYTES_PER_NOTE * (1L + fields / 3) + 2L * tables.pack(note).length);
  }
}
