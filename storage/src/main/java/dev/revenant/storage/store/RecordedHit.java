package dev.revenant.storage.store;

import dev.revenant.agent.wire.Note;
import dev.revenant.storage.model.Hit;
import dev.revenant.storage.model.HitId;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.recording.ProcessInfo;
import dev.revenant.storage.model.recording.Scope;

/** A hit's note, and what has become of it since. */
final class RecordedHit {
  final HitId id;
  final Note.Hit note;
  final long time;

  /** Where its notes frame starts in the trace. */
  final long position;

  long resumed = Scope.END;
  private final RecordedProcess process;
  private long lastRepeat;
  private long occurrences = 1;

  RecordedHit(RecordedProcess process, Note.Hit note, long time, long position) {
    this.process = process;
    this.id = new HitId(process.number, note.id());
    this.note = note;
    this.time = time;
    this.position = position;
  }

  void repeat(long repeatTime, long total) {
    if (total > occurrences) {
      lastRepeat = Math.max(lastRepeat, repeatTime);
      occurrences = total;
      process.tables.repeats.add(id, lastRepeat, total);
    }
  }

  Hit at(long playhead) {
    Definitions names = process.definitions;
    return new Hit(
        id,
        note.kind(),
        new LifetimeId(id.process(), note.lifetime()),
        process.idOrNull(note.child()),
        time,
        names.thread(note.thread()),
        names.stack(note.stack()),
        note.className(),
        note.viewClass(),
        note.method(),
        note.message(),
        note.owner(),
        note.test(),
        note.detail(),
        note.action(),
        note.fields(),
        playhead >= lastRepeat ? occurrences : process.tables.repeats.occurrencesAt(id, playhead),
        note.action().equals("suspend")
            && (resumed == Scope.END || playhead < resumed)
            && process.stateAt(playhead) == ProcessInfo.State.RUNNING);
  }
}
