package dev.revenant.agent.trim;

import dev.revenant.agent.wire.Event;
import dev.revenant.agent.wire.EventKind;
import dev.revenant.agent.wire.Note;
import dev.revenant.agent.wire.NoteWriter;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/**
 * Leaves out the middle of long histories, such as that of a constant which every request uses, and
 * notes it as their loss.
 */
final class Abridgement {
  private static final int STEPS_AT_EACH_END = 100;
  private static final String REASON =
      "long histories of living objects lost their middle to the size limit";

  private final Survivors survivors;
  private final Map<Long, Long> stepsSeen = new HashMap<>();
  private final Map<Long, Note.Lost> losses = new TreeMap<>();

  Abridgement(Survivors survivors) {
    this.survivors = survivors;
  }

  /** Must see each of the survivors' events, in order. */
  boolean leavesOut(Event event) {
    long steps = survivors.stepsToAbridge(event.lifetime);
    boolean isStep = event.kind.isStep();
    if (steps <= 2 * STEPS_AT_EACH_END || !(isStep || event.kind == EventKind.MORE_CALLS)) {
      return false;
    }
    long step = stepsSeen.merge(event.lifetime, isStep ? 1L : 0L, Long::sum);
    boolean inMiddle = step > STEPS_AT_EACH_END && step <= steps - STEPS_AT_EACH_END;
    if (inMiddle && isStep) {
      add(new Note.Lost(1, event.time, event.time, event.lifetime, REASON));
    }
    return inMiddle;
  }

  /** Whether the note is an earlier trim's, which then becomes part of this one's. */
  boolean absorbs(Note note) {
    if (note instanceof Note.Lost lost && lost.reason().equals(REASON)) {
      // Of an object that is let go, nothing more need be said.
      if (survivors.contains(lost.lifetime())) {
        add(lost);
      }
      return true;
    }
    return false;
  }

  void drainTo(NoteWriter notes) {
    losses.values().forEach(notes::write);
    losses.clear();
  }

  private void add(Note.Lost lost) {
    losses.merge(
        lost.lifetime(),
        lost,
        (one, other) ->
            new Note.Lost(
                one.events() + other.events(),
                Math.min(one.from(), other.from()),
                Math.max(one.to(), other.to()),
                one.lifetime(),
                REASON));
  }
}
