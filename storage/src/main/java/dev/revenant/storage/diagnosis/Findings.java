package dev.revenant.storage.diagnosis;

import dev.revenant.agent.wire.HitKind;
import dev.revenant.storage.diagnosis.blame.Confidence;
import dev.revenant.storage.diagnosis.blame.Suspect;
import dev.revenant.storage.diagnosis.evidence.Evidence;
import dev.revenant.storage.diagnosis.evidence.Heir;
import dev.revenant.storage.diagnosis.evidence.Zombie;
import dev.revenant.storage.diagnosis.stack.Callers;
import dev.revenant.storage.diagnosis.stack.OwnFrames;
import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.model.Hit;
import dev.revenant.storage.model.HitId;
import dev.revenant.storage.model.Leak;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.StackFrame;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.StepKind;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.store.Store;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/**
 * A recording's hits by cause, and its leaks. Keep one for each store: it remembers the causes, so
 * asking again during a recording only diagnoses what is new. Any thread may call it.
 */
public final class Findings {
  private final Store store;
  private final Map<List<HitId>, Object> causes = new ConcurrentHashMap<>();

  private final Map<LifetimeId, Optional<CallStack>> heldParents = new ConcurrentHashMap<>();

  public Findings(Store store) {
    this.store = store;
  }

  /**
   * The hits in the scope by their lifetimes, oldest first. It reads no history, so it is quick.
   */
  public List<Zombie> zombies(Scope scope) {
    return Zombie.allOf(store.hits(scope).stream().map(OwnFrames::setApart).toList());
  }

  /** The hits in the scope, grouped; the group with the oldest hit comes first. */
  public List<HitGroup> hitGroups(Scope scope) {
    List<Zombie> zombies = zombies(scope);
    if (zombies.size() == 1) {
      return List.of(new HitGroup(zombies));
    }
    Map<Object, List<Zombie>> groups = new LinkedHashMap<>();
    for (Zombie zombie : zombies) {
      groups.computeIfAbsent(causeOf(zombie, scope), cause -> new ArrayList<>()).add(zombie);
    }
    return groups.values().stream().map(HitGroup::new).toList();
  }

  /**
   * The store's leaks: certain ones first, then the largest. A leaked slice is no finding of its
   * own, since the diagnosis of its parent tells of it.
   */
  public List<Leak> leaks(Scope scope) {
    List<Leak> all = store.leaks(scope);
    Set<CallStack> leakedBirths =
        all.stream()
            .filter(leak -> !leak.harmless())
            .map(leak -> leak.cohort().birthStack())
            .collect(Collectors.toSet());
    return all.stream()
        .filter(leak -> heldParent(leak, scope).filter(leakedBirths::contains).isEmpty())
        .map(OwnFrames::setApart)
        .toList();
  }

  /** The birth of the parent that the leak's sample holds a reference to. */
  private Optional<CallStack> heldParent(Leak leak, Scope scope) {
    LifetimeId sample = leak.cohort().sample();
    return heldParents.computeIfAbsent(
        sample,
        id ->
            store
                .history(id, scope.playhead())
                .flatMap(
                    child ->
                        Optional.ofNullable(child.relations().parent())
                            .flatMap(parent -> store.history(parent, scope.playhead()))
                            .filter(parent -> Heir.retainFor(child.lifetime(), parent).isPresent())
                            .map(parent -> parent.lifetime().birthStack())));
  }

  private Object causeOf(Zombie zombie, Scope scope) {
    List<HitId> key = zombie.hits().stream().map(Hit::id).toList();
    Object cause = causes.get(key);
    if (cause == null) {
      cause = causeOf(Diagnosis.of(Evidence.ofZombie(store, zombie, scope.playhead())), zombie);
      causes.put(key, cause);
    }
    return cause;
  }

  /**
   * The extra release or the hand-off, if there is one; else the death that came too early; else
   * the hit.
   */
  private static Object causeOf(Diagnosis diagnosis, Zombie zombie) {
    boolean refusedRelease =
        zombie.hits().stream().anyMatch(hit -> hit.kind() == HitKind.OVER_RELEASE);
    Optional<Suspect> extra =
        diagnosis.suspects().stream()
            .findFirst()
            .filter(first -> diagnosis.confidence() != Confidence.CANNOT_TELL)
            .filter(first -> refusedRelease || first.step().kind() != StepKind.ZOMBIE);
    if (extra.isPresent()) {
      return extra.get().place();
    }
    Optional<Step> death = diagnosis.history().death().filter(step -> !step.stack().isEmpty());
    return death.isPresent()
        ? List.of(ownersOf(death.get().stack()), death.get().owner())
        : List.of(ownersOf(zombie.first().stack()), zombie.first().kind());
  }

  private static List<StackFrame> ownersOf(CallStack stack) {
    List<StackFrame> owners = Callers.owners(stack).toList();
    return owners.isEmpty() ? stack.frames() : owners;
  }
}
