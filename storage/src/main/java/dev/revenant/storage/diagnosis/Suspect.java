package dev.revenant.storage.diagnosis;

import dev.revenant.storage.model.StackFrame;
import dev.revenant.storage.model.Step;

/**
 * A line that may be the mistake.
 *
 * @param step its step; the last one, where the line ran several times without a partner
 * @param frame the application's line or, where the stack has none to blame, the library's
 * @param owner the concrete class that a library's frame ran for; otherwise empty
 * @param reason one sentence
 */
public record Suspect(Step step, StackFrame frame, String owner, String reason) {
  /** The frame in the form that IDEs make clickable, and the handler that it ran for. */
  public String place() {
    return owner.isEmpty() ? frame.toString() : owner + ", through " + Names.of(frame);
  }
}
