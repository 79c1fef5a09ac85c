package dev.revenant.storage.diagnosis;

import dev.revenant.storage.diagnosis.evidence.Zombie;
import dev.revenant.storage.model.Hit;
import java.util.List;

/** Zombies that seem to have one cause, the oldest first. */
public record HitGroup(List<Zombie> zombies) {
  public Hit first() {
    return zombies.get(0).first();
  }

  /** Every hit, each zombie's first before its follow-ons. */
  public List<Hit> hits() {
    return zombies.stream().flatMap(zombie -> zombie.hits().stream()).toList();
  }

  public long occurrences() {
    return hits().stream().mapToLong(Hit::occurrences).sum();
  }
}
