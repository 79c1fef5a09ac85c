package dev.revenant.storage.diagnosis;

import java.util.Locale;

/**
 * What went wrong, in the user's terms.
 *
 * @param summary what happened, in a sentence or two
 * @param cure what usually mends it
 */
public record Explanation(Shape shape, String summary, String cure) {
  /** The common shapes of lifetime bugs. */
  public enum Shape {
    AUTO_RELEASE("Released automatically, and given away too"),
    CONSUMED_BY_WRITE("Already given away by a write"),
    RELEASED_TWICE("Released twice by one owner"),
    RELEASED_WITHOUT_RETAIN("Released without a reference of its own"),
    RELEASED_TOO_MUCH("Released by more than its count"),
    THREAD_HAND_OFF("Handed to another thread without a retain"),
    VIEW_OUTLIVED_OWNER("A view outlived its owner"),
    CHILD_OUTLIVED_PARENT("A child outlived its parent"),
    DIED_WITH_HOLDER("Died with the object that held it"),
    ENDED_BY_LIBRARY("Ended by its library"),
    USED_AFTER_RETURN("Used after its return to a pool"),
    RETURNED_TWICE("Returned to its pool twice"),
    USED_AFTER_CLOSE("Used after it was closed"),
    CLOSED_TWICE("Closed twice"),
    USED_AFTER_RELEASE("Used after its last release"),
    RELEASED_AFTER_DEATH("Released after its last release"),
    NEVER_RELEASED("Never given back"),
    RETAIN_NEVER_RELEASED("A retain without a release");

    private final String title;

    Shape(String title) {
      this.title = title;
    }

    public String title() {
      return title;
    }

    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }
}
