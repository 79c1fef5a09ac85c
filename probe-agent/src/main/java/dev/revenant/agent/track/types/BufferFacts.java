package dev.revenant.agent.track.types;

import dev.revenant.agent.profile.TypeRules.Trait;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The facts of the java.nio buffers that have lifetimes of their own. One class serves every pool
 * and every mapped file, so each profile has its own facts for it.
 */
public final class BufferFacts extends ClassValue<Map<String, ClassFacts>> {
  /** The profile of direct and mapped buffers that the program frees by hand. */
  public static final String FREED_BY_HAND = "direct-buffers";

  public ClassFacts of(Class<?> type, ClassFacts general, String profile) {
    Map<String, ClassFacts> byProfile = get(type);
    ClassFacts known = byProfile.get(profile);
    if (known != null) {
      return known;
    }
    ClassFacts facts = new ClassFacts(type, general.isLibrary());
    facts.addTraitsOf(general);
    facts.owner = general.owner;
    facts.selected = general.selected;
    facts.count = general.count;
    if (profile.equals(FREED_BY_HAND)) {
      facts.add(Trait.NATIVE);
    }
    ClassFacts raced = byProfile.putIfAbsent(profile, facts);
    return raced == null ? facts : raced;
  }

  @Override
  protected Map<String, ClassFacts> computeValue(Class<?> type) {
    return new ConcurrentHashMap<>();
  }
}
