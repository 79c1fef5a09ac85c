package dev.revenant.storage.diagnosis;

import dev.revenant.storage.model.History;
import dev.revenant.storage.model.Hit;
import dev.revenant.storage.model.Leak;
import dev.revenant.storage.model.Lifetime;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.store.Store;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * All that a {@link Diagnosis} needs from the store.
 *
 * @param hits the hits on this lifetime up to the playhead, oldest first
 * @param leaked whether the lifetime is one of a leak's
 * @param holders by step number, the lifetimes whose deaths made releases of this one
 */
public record Evidence(
    History history,
    List<Hit> hits,
    boolean leaked,
    Map<Long, Lifetime> holders,
    List<Relation> relations) {
  private static final int MOST_HOLDERS = 500;

  /** For the zombie of a hit. A follow-on hit has the diagnosis of the first. */
  public static Evidence ofHit(Store store, Hit hit, long playhead) {
    return ofLifetime(store, hit.lifetime(), Math.max(playhead, hit.time())).orElseThrow();
  }

  /** For the sample of a leak. */
  public static Optional<Evidence> ofLeak(Store store, Leak leak, long playhead) {
    return store
        .history(leak.cohort().sample(), playhead)
        .map(history -> gather(store, history, List.of(), true, playhead));
  }

  /** For any lifetime. One that has no hit and was not collected gets no suspects. */
  public static Optional<Evidence> ofLifetime(Store store, LifetimeId id, long playhead) {
    List<Hit> hits =
        store.hits(Scope.ALL.inProcess(id.process()).at(playhead)).stream()
            .filter(hit -> hit.lifetime().equals(id))
            .toList();
    return store
        .history(id, playhead)
        .map(history -> gather(store, history, hits, hits.isEmpty() && wasLost(history), playhead));
  }

  /** For a zombie whose hits are already at hand. */
  public static Evidence ofZombie(Store store, Zombie zombie, long playhead) {
    History history = store.history(zombie.first().lifetime(), playhead).orElseThrow();
    return gather(store, history, zombie.hits(), false, playhead);
  }

  public Optional<Hit> firstHit() {
    return hits.stream().findFirst();
  }

  private static boolean wasLost(History history) {
    return history.lifetime().state() == Lifetime.State.COLLECTED && !history.lifetime().kept();
  }

  private static Evidence gather(
      Store store, History history, List<Hit> hits, boolean leaked, long playhead) {
    Map<Long, Lifetime> holders = new HashMap<>();
    // The latest matter most: the last release may be among them.
    int lookUps = 0;
    for (int i = history.steps().size() - 1; i >= 0 && lookUps < MOST_HOLDERS; i--) {
      Step step = history.steps().get(i);
      if (step.cause() != null) {
        lookUps++;
        store.lifetime(step.cause(), playhead).ifPresent(it -> holders.put(step.number(), it));
      }
    }
    List<Relation> relations = Relation.allOf(store, history, hits, playhead);
    return new Evidence(
        OwnFrames.setApart(history),
        hits.stream().map(OwnFrames::setApart).toList(),
        leaked,
        holders,
        relations);
  }
}
