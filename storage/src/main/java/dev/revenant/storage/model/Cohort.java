package dev.revenant.storage.model;

import dev.revenant.agent.wire.Note;
import java.util.List;

/**
 * Lifetimes of one class that were born at one stack.
 *
 * @param tests up to ten of the tests that were running at their births
 * @param sample the oldest of them
 */
public record Cohort(
    String className,
    Note.Traits traits,
    CallStack birthStack,
    long count,
    long bytes,
    List<String> tests,
    LifetimeId sample) {
  public Cohort withBirthStack(CallStack other) {
    return new Cohort(className, traits, other, count, bytes, tests, sample);
  }
}
