package dev.revenant.storage.diagnosis.stack;

import dev.revenant.agent.wire.Note;
import dev.revenant.storage.model.StackFrame;
import java.util.List;
import java.util.Optional;

/** What part a frame plays for a tracked object, by the rules that the profiles sent. */
public enum FrameRole {
  /** It holds references, and so can be to blame, whoever wrote it. */
  OWNER("owner"),
  /** It usually does what its caller asked for, and is blamed only on evidence. */
  HELPER("helper"),
  /** It carries a call out: the JDK, a buffer, an allocator. */
  PLUMBING("plumbing"),
  /** It delivers objects from one owner to the next, and disposes of those that nobody takes. */
  DISPATCH("dispatch"),
  /** A test framework, a mock or a build tool. */
  HARNESS("harness");

  private static final List<FrameRole> ALL = List.of(values());

  private final String word;

  FrameRole(String word) {
    this.word = word;
  }

  public static FrameRole of(StackFrame frame) {
    if (rule(frame, RetainingClasses.RETAINS).isPresent()) {
      return OWNER;
    }
    FrameRole role = frame.isApplication() ? OWNER : stated(frame);
    boolean helps = rule(frame, HELPER.word).isPresent();
    return role == OWNER && helps && !FrameTraits.isUsers(frame) ? HELPER : role;
  }

  /** The rule that gives the frame a further trait, such as {@code auto-release}. */
  static Optional<Note.FrameRule> rule(StackFrame frame, String word) {
    return frame.roles().stream().filter(rule -> rule.role().equals(word)).findFirst();
  }

  /** The longest class pattern decides. A library of which nothing is said is all plumbing. */
  private static FrameRole stated(StackFrame frame) {
    FrameRole found = PLUMBING;
    int longest = "*".length();
    for (Note.FrameRule rule : frame.roles()) {
      for (FrameRole role : ALL) {
        if (role.word.equals(rule.role()) && rule.className().length() > longest) {
          found = role;
          longest = rule.className().length();
        }
      }
    }
    return found;
  }
}
