package dev.revenant.storage.diagnosis;

import dev.revenant.agent.wire.HitKind;
import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.model.Hit;
import dev.revenant.storage.model.HitId;
import dev.revenant.storage.model.Leak;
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
import java.util.concurrent.ConcurrentHashMap;

/**
 * A recording's hits by cause, and its leaks. Keep one for each store: it remembers the causes, so
 * asking again during a recording only diagnoses what is new. Any thread may call it.
 */
public final class Findings {
  private final Store store;
  private final Map<List<HitId>, Object> causes = new ConcurrentHashMap<>();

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

  /** The store's leaks without the constants: certain ones first, then the largest. */
  public List<Leak> leaks(Scope scope) {
    return store.leaks(scope).stream()
        .filter(leak -> !isConstant(leak))
        .map(OwnFrames::setApart)
        .toList();
  }

  /**
   * What a static initialiser makes is meant to last. If it was collected it is a leak all the
   * same, unless the initialiser is the library's own.
   */
  private static boolean isConstant(Leak leak) {
    return leak.cohort().birthStack().frames().stream()
        .filter(frame -> frame.method().equals("<clinit>"))
        .findFirst()
        .filter(initialiser -> !leak.certain() || !initialiser.isApplication())
        .isPresent();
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

  /** The extra release, if there is one; else the death that came too early; else the hit. */
  private static Object causeOf(Diagnosis diagnosis, Zombie zombie) {
    boolean refusedRelease =
        zombie.hits().stream().anyMatch(hit -> hit.kind() == HitKind.OVER_RELEASE);
    Optional<Suspect> extra =
        diagnosis.suspects().stream()
            .findFirst()
            .filter(first -> diagnosis.confidence() != Confidence.CANNOT_TELL)
            .filter(first -> refusedRelease || first.step().kind() == StepKind.RELEASE);
    if (extra.isPresent()) {
      return extra.get().place();
    }
    Optional<Step> death = diagnosis.history().death().filter(step -> !step.stack().isEmpty());
    return death.isPresent()
        ? List.of(applicationPart(death.get().stack()), death.get().owner())
        : List.of(applicationPart(zombie.first().stack()), zombie.first().kind());
  }

  private static List<StackFrame> applicationPart(CallStack stack) {
    return stack.responsibleCaller().isEmpty()
        ? stack.frames()
        : stack.frames().stream().filter(StackFrame::isApplication).toList();
  }
}
