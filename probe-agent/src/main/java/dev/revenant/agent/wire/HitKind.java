package dev.revenant.agent.wire;

/** What a forbidden call tried to do. */
public enum HitKind {
  USE_AFTER_RELEASE("use-after-release"),
  OVER_RELEASE("over-release"),
  RETAIN_AFTER_RELEASE("retain-after-release");

  private final String label;

  HitKind(String label) {
    this.label = label;
  }

  /** The name on the wire, in reports and in suppressions. */
  public String label() {
    return label;
  }

  static HitKind of(String label) throws WireException {
    for (HitKind kind : values()) {
      if (kind.label.equals(label)) {
        return kind;
      }
    }
    throw WireException.damaged("a hit has an unknown kind");
  }
}
