package dev.revenant.storage.diagnosis.pairing;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * What the user has settled by hand, by step number. The heuristic pairs the rest around it.
 *
 * @param pairs for a release, the earlier birth or retain that it gives back
 * @param unpaired steps that are to have no partner
 */
public record Decisions(Map<Long, Long> pairs, Set<Long> unpaired) {
  public static final Decisions NONE = new Decisions(Map.of(), Set.of());

  public Decisions {
    pairs = Map.copyOf(pairs);
    unpaired = Set.copyOf(unpaired);
  }

  /** Ties two steps, given in any order. It has no effect unless {@link Pairing#canPair}. */
  public Decisions pair(long one, long other) {
    Decisions rest = forget(one).forget(other);
    Map<Long, Long> more = new HashMap<>(rest.pairs);
    more.put(Math.max(one, other), Math.min(one, other));
    return new Decisions(more, rest.unpaired);
  }

  /** Leaves the step without a partner. Its former partner is free to find another. */
  public Decisions unpair(long step) {
    Decisions rest = forget(step);
    Set<Long> more = new HashSet<>(rest.unpaired);
    more.add(step);
    return new Decisions(rest.pairs, more);
  }

  /** Hands the step back to the heuristic. */
  public Decisions forget(long step) {
    Map<Long, Long> fewerPairs = new HashMap<>(pairs);
    fewerPairs.entrySet().removeIf(pair -> pair.getKey() == step || pair.getValue() == step);
    Set<Long> fewerUnpaired = new HashSet<>(unpaired);
    fewerUnpaired.remove(step);
    return new Decisions(fewerPairs, fewerUnpaired);
  }
}
