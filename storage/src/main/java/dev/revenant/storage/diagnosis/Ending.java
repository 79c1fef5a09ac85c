package dev.revenant.storage.diagnosis;

import dev.revenant.storage.model.History;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.StepKind;
import java.util.Set;
import java.util.regex.Pattern;

/** How a kind of object is given up, which decides the words for it. */
public enum Ending {
  RELEASED("release", "releases", "released"),
  CLOSED("close", "closes", "closed"),
  RETURNED("return", "returns", "returned");

  private static final Pattern POOLS = Pattern.compile("(?i)recycle|^return");
  private static final Pattern CLOSES = Pattern.compile("(?i)close|dispose|destroy|shutdown");
  private static final Set<String> POOL_PROFILES = Set.of("commons-pool2", "netty-recycler");
  private static final Set<String> CLOSING_PROFILES = Set.of("hikari", "rocksdb", "foreign");

  private final String noun;
  private final String present;
  private final String past;

  Ending(String noun, String present, String past) {
    this.noun = noun;
    this.present = present;
    this.past = past;
  }

  /** Like {@code release}; also the verb. */
  public String noun() {
    return noun;
  }

  /** Like {@code released}. */
  public String past() {
    return past;
  }

  String present() {
    return present;
  }

  /** Goes by the name of the method that ended the lifetime, and else by its profile. */
  static Ending of(History history) {
    if (history.steps().stream().anyMatch(step -> step.kind() == StepKind.RETAIN)) {
      return RELEASED;
    }
    String method = history.death().map(Step::method).orElse("");
    String profile = history.lifetime().profile();
    if (method.equals("releaseSnapshot")) {
      return RELEASED;
    }
    // A pool destroys what is invalidated, so nobody else gets it.
    if (CLOSING_PROFILES.contains(profile) || method.equals("invalidateObject")) {
      return CLOSED;
    }
    if (POOLS.matcher(method).find() || POOL_PROFILES.contains(profile)) {
      return RETURNED;
    }
    return CLOSES.matcher(method).find() ? CLOSED : RELEASED;
  }
}
