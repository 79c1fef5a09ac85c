package dev.revenant.storage.diagnosis.evidence;

import dev.revenant.storage.model.Lifetime;

/** The words for the way in which a kind of object is given up. */
public enum EndingWords {
  RELEASED("release", "releases", "released"),
  CLOSED("close", "closes", "closed"),
  RETURNED("return", "returns", "returned");

  private final String noun;
  private final String present;
  private final String past;

  EndingWords(String noun, String present, String past) {
    this.noun = noun;
    this.present = present;
    this.past = past;
  }

  public static EndingWords of(Lifetime lifetime) {
    return switch (lifetime.traits().ending()) {
      case RELEASE -> RELEASED;
      case CLOSE -> CLOSED;
      case RETURN -> RETURNED;
    };
  }

  /** Like {@code release}; also the verb. */
  public String noun() {
    return noun;
  }

  /** Like {@code releases}. */
  public String present() {
    return present;
  }

  /** Like {@code released}. */
  public String past() {
    return past;
  }
}
