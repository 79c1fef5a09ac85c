package dev.revenant.agent.track.check;

import dev.revenant.agent.stack.Stack;
import dev.revenant.agent.track.LifetimeState;
import dev.revenant.agent.wire.Note;

/** Hears of each forbidden call, on the thread that makes it. */
public interface HitObserver {
  /** Whether the call is made on purpose, and so is no hit. */
  boolean excuses(Stack used, LifetimeState zombie);

  /** For a repeat, the note is that of the first hit at its site. */
  void saved(Note.Hit hit, boolean repeat, Stack used, LifetimeState zombie);
}
