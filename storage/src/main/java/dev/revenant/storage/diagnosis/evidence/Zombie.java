package dev.revenant.storage.diagnosis.evidence;

import dev.revenant.storage.model.Hit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** One dead lifetime with its hits, oldest first. The first is diagnosed; the others follow on. */
public record Zombie(List<Hit> hits) {
  public Hit first() {
    return hits.get(0);
  }

  public List<Hit> followOns() {
    return hits.subList(1, hits.size());
  }

  /** Sorts hits, given oldest first, by their lifetimes. */
  public static List<Zombie> allOf(List<Hit> hits) {
    return hits.stream()
        .collect(Collectors.groupingBy(Hit::lifetime, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(Zombie::new)
        .toList();
  }
}
