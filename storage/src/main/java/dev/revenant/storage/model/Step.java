package dev.revenant.storage.model;

import dev.revenant.agent.wire.AccessKind;
import org.jspecify.annotations.Nullable;

/**
 * One row of a history.
 *
 * @param number its place in the history, from 1
 * @param change what it added to the count: negative for a release, 0 for an access or a hit
 * @param count the count after it
 * @param method the called method; empty for a birth
 * @param calls how many calls it stands for; above 1 where accesses were merged
 * @param view the class of the view that the call was made on
 * @param owner the concrete class, such as a handler, that a library ran for
 * @param hint what the program attached, or why a library ended the lifetime itself
 * @param access what an access did; {@link AccessKind#CALL} for every other step
 * @param party the other class that such an access speaks of: a handler, holder, task, view or
 *     exception
 * @param hit the hit of a {@link StepKind#ZOMBIE} step
 * @param cause for a release, the lifetime whose own death made this call; for a hand-off to a
 *     holder, that holder
 */
public record Step(
    long number,
    StepKind kind,
    int change,
    int count,
    long time,
    ThreadInfo thread,
    CallStack stack,
    String method,
    long calls,
    String view,
    String owner,
    String hint,
    AccessKind access,
    String party,
    @Nullable HitId hit,
    @Nullable LifetimeId cause) {

  public Step withStack(CallStack other) {
    return new Step(
        number, kind, change, count, time, thread, other, method, calls, view, owner, hint, access,
        party, hit, cause);
  }

  public boolean isDeath() {
    return kind == StepKind.RELEASE && count == 0;
  }

  /** These two tell steps apart, and pairing a long history hashes each step several times. */
  @Override
  public int hashCode() {
    return Long.hashCode(31 * time + number);
  }
}
