package dev.revenant.agent.wire;

import java.util.Locale;

/** How a kind of object is given up, which decides the words for it. */
public enum Ending {
  RELEASE,
  CLOSE,
  /** It goes back to a pool. */
  RETURN;

  /** The name on the wire and in profiles, which is also the verb. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  static Ending of(String label) {
    for (Ending ending : values()) {
      if (ending.label().equals(label)) {
        return ending;
      }
    }
    return RELEASE;
  }
}
