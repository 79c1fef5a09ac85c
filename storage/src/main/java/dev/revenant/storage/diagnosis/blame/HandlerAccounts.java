package dev.revenant.storage.diagnosis.blame;

import dev.revenant.agent.wire.AccessKind;
import dev.revenant.storage.diagnosis.stack.Callers;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.StepKind;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The references that each handler of a pipeline holds. A handler gains one when it receives, makes
 * or retains the object, and loses one when it passes it on or releases it. So the handler that
 * goes below zero, or ends above it, is at fault. All code outside handlers shares one account.
 */
final class HandlerAccounts {
  private static final String OUTSIDE = "";

  private final List<Step> steps;
  private final Set<String> pipelineEnds = new HashSet<>();
  private final Map<String, Long> balances = new LinkedHashMap<>();

  HandlerAccounts(List<Step> steps) {
    this.steps = steps;
    for (Step step : steps) {
      if (isDelivery(step)) {
        step.stack().frames().stream()
            .limit(1)
            .filter(frame -> frame.className().equals(step.party()) && Callers.isDispatch(frame))
            .forEach(frame -> pipelineEnds.add(step.party()));
      }
    }
    for (Step step : steps) {
      balances.merge(accountOf(step), isDelivery(step) ? -1L : step.change(), Long::sum);
      if (isDelivery(step)) {
        balances.merge(receiverOf(step), 1L, Long::sum);
      }
    }
  }

  static boolean isDelivery(Step step) {
    return step.access() == AccessKind.HANDLER || step.access() == AccessKind.WRITE;
  }

  /** The one handler that gave up more than it had, if the hit counts as giving one up. */
  Optional<String> overdrawn(Step hit) {
    Map<String, Long> after = new LinkedHashMap<>(balances);
    after.merge(accountOf(hit), -1L, Long::sum);
    return onlyHandler(after, -1);
  }

  /** The one handler that is left holding the object. */
  Optional<String> holder() {
    return onlyHandler(balances, 1);
  }

  /** Whether some code passed on or released what it never got, so that accounts prove little. */
  boolean hasDebt() {
    return balances.values().stream().anyMatch(balance -> balance < 0);
  }

  boolean isFollowedByDelivery(Step step) {
    return receipts().stream().anyMatch(receipt -> receipt.number() > step.number());
  }

  /** If not, the object reached it inside some other message, and its account shows nothing. */
  boolean hasHeld(String handler) {
    return receipts().stream().anyMatch(step -> step.party().equals(handler))
        || stepsOf(handler).stream().anyMatch(step -> step.change() > 0);
  }

  /** Whether a handler made the step, and gave up just as many references as it got. */
  boolean isCleared(Step step) {
    String account = accountOf(step);
    return !account.equals(OUTSIDE)
        && balances.getOrDefault(account, 0L) == 0
        && step.kind() != StepKind.ZOMBIE;
  }

  /** The steps that the handler made itself. */
  List<Step> stepsOf(String handler) {
    return steps.stream().filter(step -> accountOf(step).equals(handler)).toList();
  }

  /** The deliveries to handlers, in order. */
  List<Step> receipts() {
    return steps.stream()
        .filter(step -> isDelivery(step) && !receiverOf(step).equals(OUTSIDE))
        .toList();
  }

  private Optional<String> onlyHandler(Map<String, Long> all, int sign) {
    List<String> handlers =
        all.keySet().stream()
            .filter(
                name -> !name.equals(OUTSIDE) && Long.signum(all.getOrDefault(name, 0L)) == sign)
            .toList();
    // A handler that works from a task or a listener moves references to the outside account.
    boolean alone = handlers.size() == 1 && Long.signum(all.getOrDefault(OUTSIDE, 0L)) != sign;
    return alone ? Optional.of(handlers.get(0)) : Optional.empty();
  }

  private String accountOf(Step step) {
    return pipelineEnds.contains(step.owner()) ? OUTSIDE : step.owner();
  }

  private String receiverOf(Step delivery) {
    return pipelineEnds.contains(delivery.party()) ? OUTSIDE : delivery.party();
  }
}
