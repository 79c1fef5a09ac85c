package dev.revenant.storage.model.recording;

import dev.revenant.storage.model.Lifetime;

/**
 * Chooses lifetimes for a list.
 *
 * @param className a whole class name, or empty for all
 * @param search part of a class name in any letter case, or a lifetime's number such as {@code #12}
 */
public record ObjectFilter(String className, Liveness liveness, String search) {
  public static final ObjectFilter ALL = new ObjectFilter("", Liveness.ANY, "");

  /** The state at the playhead. {@link ClassStatistics} tells the dead from the leaked. */
  public enum Liveness {
    ANY,
    LIVING,
    DEAD,
    LEAKED;

    public static Liveness of(Lifetime lifetime) {
      boolean owed = !lifetime.kept() && lifetime.beginning() == Lifetime.Beginning.RECORDED;
      return switch (lifetime.state()) {
        case LIVING -> LIVING;
        case DEAD -> DEAD;
        case COLLECTED -> owed ? LEAKED : DEAD;
      };
    }
  }
}
