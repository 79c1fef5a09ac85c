package dev.revenant.storage.model.recording;

/**
 * Chooses lifetimes for a list.
 *
 * @param className a whole class name, or empty for all
 * @param search part of a class name in any letter case, or a lifetime's number such as {@code #12}
 */
public record ObjectFilter(String className, Liveness liveness, String search) {
  public static final ObjectFilter ALL = new ObjectFilter("", Liveness.ANY, "");

  /** The state at the playhead. Collected lifetimes count as dead. */
  public enum Liveness {
    ANY,
    LIVING,
    DEAD
  }
}
