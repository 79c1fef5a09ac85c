package dev.revenant.storage.model;

import dev.revenant.agent.wire.Note;

/**
 * A time for which a hunt held a thread before a call.
 *
 * @param trial the place in the run's plan of the trial that held it, from 0
 * @param method the method that the thread was about to call
 */
public record Pause(
    int trial,
    LifetimeId lifetime,
    ThreadInfo thread,
    CallStack stack,
    String method,
    long from,
    long to,
    Note.PauseOutcome outcome) {

  public long nanos() {
    return to - from;
  }
}
