package dev.revenant.storage.model;

import java.util.List;
import java.util.Optional;

/**
 * A lifetime and its steps up to a playhead, in their true order.
 *
 * @param losses the losses that may have taken steps from it
 */
public record History(Lifetime lifetime, List<Step> steps, Relations relations, List<Loss> losses) {
  /** Whether every step since the true birth is here, so that counts can be trusted to pair up. */
  public boolean isWhole() {
    return lifetime.beginning() == Lifetime.Beginning.RECORDED && losses.isEmpty();
  }

  public Optional<Step> birth() {
    return steps.stream().limit(1).filter(step -> step.kind() == StepKind.BIRTH).findFirst();
  }

  /** The release that reached zero. */
  public Optional<Step> death() {
    return steps.stream().filter(Step::isDeath).findFirst();
  }
}
