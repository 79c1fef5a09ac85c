package dev.revenant.storage.model;

import dev.revenant.agent.wire.Note;

/**
 * A lifetime as it stood at a playhead.
 *
 * @param born the time of its birth or, where that is missing, of its first known step
 * @param ended when it died or was collected; {@code Scope.END} while it lives
 * @param steps the length of its history
 * @param test the test that was running at its birth
 * @param kept whether it need never be released, like a library's constant
 */
public record Lifetime(
    LifetimeId id,
    String className,
    String profile,
    Note.Traits traits,
    State state,
    Beginning beginning,
    long born,
    long ended,
    int count,
    long bytes,
    long steps,
    ThreadInfo birthThread,
    CallStack birthStack,
    String test,
    boolean kept) {

  /** Whether it has ended, and how. */
  public enum State {
    LIVING,
    DEAD,
    /** The garbage collector took it while it was alive. */
    COLLECTED
  }

  /** What is known of the start of its history. */
  public enum Beginning {
    RECORDED,
    /** It was alive before the agent came; its first step is the first sight of it. */
    BEFORE_ATTACH,
    /** Its history was let go to keep the trace under its size limit. */
    TRIMMED,
    /** Its birth is not in the trace. */
    MISSING
  }

  public boolean trimmed() {
    return beginning == Beginning.TRIMMED;
  }
}
