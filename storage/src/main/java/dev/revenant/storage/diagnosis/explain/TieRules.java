package dev.revenant.storage.diagnosis.explain;

import dev.revenant.agent.wire.AccessKind;
import dev.revenant.storage.diagnosis.blame.Facts;
import dev.revenant.storage.diagnosis.blame.Mistake;
import dev.revenant.storage.diagnosis.pairing.CountedStep;
import dev.revenant.storage.diagnosis.pairing.Pair;
import dev.revenant.storage.diagnosis.stack.Names;
import dev.revenant.storage.model.Hit;
import dev.revenant.storage.model.StepKind;
import java.util.Optional;

/** Rules for a zombie that depended on another object, or on its library. */
final class TieRules {
  private TieRules() {}

  static Optional<Explanation> endedByLibrary(Hit hit, Facts facts) {
    return facts
        .death()
        .filter(CountedStep::isLibrarysEnd)
        .map(
            death ->
                new Explanation(
                    Mistake.ENDED_BY_LIBRARY,
                    String.format(
                        "The library itself ended the %s: %s. Then %s.",
                        facts.type(), death.step.hint(), facts.called(hit)),
                    "Mend what made the library end it, and take a fresh object after such an end."));
  }

  static Optional<Explanation> childOutlivedParent(Hit hit, Facts facts) {
    if (hit.child() == null) {
      return Optional.empty();
    }
    String child = Names.simple(hit.viewClass());
    String parent = child.equals(facts.type()) ? "parent" : facts.type();
    return Optional.of(
        new Explanation(
            Mistake.CHILD_OUTLIVED_PARENT,
            String.format(
                "The %s depends on its %s, which %s. Then %s.",
                child, parent, facts.died(), facts.called(hit)),
            String.format(
                "Finish with the %s before the %s is %s.", child, parent, facts.ending.past())));
  }

  static Optional<Explanation> escapedMemory(Hit hit, Facts facts) {
    if (!hit.viewClass().startsWith("java.nio.")) {
      return Optional.empty();
    }
    return Optional.of(
        new Explanation(
            Mistake.VIEW_OUTLIVED_OWNER,
            String.format(
                "A java.nio buffer shows the memory of the %s, which %s. Then %s, on memory that"
                    + " may be another owner's by now.",
                facts.type(), facts.died(), facts.called(hit)),
            "A java.nio view holds no reference. Keep its owner alive until the view's last use, or"
                + " copy the bytes out."));
  }

  static Optional<Explanation> diedWithHolder(Hit hit, Facts facts) {
    Optional<CountedStep> accused =
        facts
            .first()
            .flatMap(
                first -> first.step.kind() == StepKind.ZOMBIE ? facts.death() : Optional.of(first));
    return accused.flatMap(
        entry ->
            Optional.ofNullable(facts.evidence.holders().get(entry.step.number()))
                .filter(holder -> !isHeldForLife(entry, facts))
                .map(
                    holder ->
                        new Explanation(
                            Mistake.DIED_WITH_HOLDER,
                            String.format(
                                "%s took over a reference to the %s and released it when it died"
                                    + " itself%s. Then %s.",
                                Names.of(holder), facts.type(), facts.at(entry), facts.called(hit)),
                            String.format(
                                "Call %s before you hand it to the %s, or leave it alone afterwards.",
                                facts.retainCall(), Names.simple(holder.className())))));
  }

  static Optional<Explanation> viewOutlivedOwner(Hit hit, Facts facts) {
    boolean isView =
        facts.evidence.history().steps().stream()
            .anyMatch(
                step -> step.access() == AccessKind.VIEW && step.party().equals(hit.viewClass()));
    boolean nobodyElse =
        facts.first().filter(first -> first.step.kind() != StepKind.ZOMBIE).isEmpty()
            || facts.pairing.book().entries.stream().filter(CountedStep::takes).count() == 1;
    if (!isView || !nobodyElse) {
      return Optional.empty();
    }
    return Optional.of(
        new Explanation(
            Mistake.VIEW_OUTLIVED_OWNER,
            String.format(
                "The %s is a view with no count of its own. Its owner, the %s, %s, and then %s.",
                Names.simple(hit.viewClass()), facts.type(), facts.died(), facts.called(hit)),
            viewCure(facts)));
  }

  static String viewCure(Facts facts) {
    return "Call "
        + facts.retainCall()
        + " on the view when you make it, and release it after its last use. Or copy the data.";
  }

  private static boolean isHeldForLife(CountedStep entry, Facts facts) {
    return facts.pairing.pairsOf(entry.step.number()).stream()
        .anyMatch(pair -> pair.basis() == Pair.Basis.HELD_BY_OBJECT);
  }
}
