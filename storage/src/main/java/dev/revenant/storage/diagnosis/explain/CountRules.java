package dev.revenant.storage.diagnosis.explain;

import dev.revenant.agent.wire.HitKind;
import dev.revenant.storage.diagnosis.blame.Facts;
import dev.revenant.storage.diagnosis.blame.Mistake;
import dev.revenant.storage.diagnosis.pairing.CountedStep;
import dev.revenant.storage.diagnosis.pairing.Owner;
import dev.revenant.storage.diagnosis.stack.Names;
import dev.revenant.storage.model.Hit;
import dev.revenant.storage.model.StepKind;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Rules for a zombie whose first suspect gives back or uses a reference that it does not have. */
final class CountRules {
  private CountRules() {}

  static Optional<Explanation> releasedTooMuch(Hit hit, Facts facts) {
    return facts.evidence.history().steps().stream()
        .filter(step -> hit.id().equals(step.hit()) && step.count() > 0)
        .filter(step -> hit.kind() == HitKind.OVER_RELEASE)
        .findFirst()
        .map(
            step ->
                new Explanation(
                    Mistake.RELEASED_TOO_MUCH,
                    String.format(
                        "The %s had %s when %s to give back more than that.",
                        facts.type(), Names.counted(step.count(), "reference"), facts.called(hit)),
                    "Release only as many references as this code holds."));
  }

  static Optional<Explanation> releasedTwice(Hit hit, Facts facts) {
    Optional<CountedStep> accused = facts.first().filter(first -> !first.isUse);
    if (accused.isEmpty()) {
      return Optional.empty();
    }
    CountedStep extra = accused.get();
    Owner owner = facts.ownerOf(extra);
    if (owner.given() < 2 || owner.given() <= owner.taken()) {
      return Optional.empty();
    }
    // A borrower that is called often makes one mistake each time, not two.
    if (owner.taken() == 0 && owner.releases().allMatch(entry -> entry.open() > 0)) {
      return Optional.empty();
    }
    List<String> lines =
        owner
            .releases()
            .sorted(Comparator.comparingInt(entry -> entry.index))
            .map(facts::at)
            .distinct()
            .toList();
    return Optional.of(
        new Explanation(
            owner.releases().count() == 1 ? Mistake.RELEASED_TOO_MUCH : Mistake.RELEASED_TWICE,
            owner.tally()
                + (lines.size() > 3
                    ? ", the extra one" + facts.at(extra)
                    : "," + String.join(" and", lines))
                + "."
                + consequence(hit, facts, owner),
            owner.releases().count() == 1
                ? "Release only as many references as this code holds."
                : "Release each reference once: remove the extra release, or forget the object (null the"
                    + " field, take it out of the collection) where it is first released."));
  }

  static Optional<Explanation> threadHandOff(Hit hit, Facts facts) {
    Optional<CountedStep> accused = facts.first();
    List<CountedStep> entries = facts.pairing.book().entries;
    if (accused.isEmpty()
        || entries.stream().anyMatch(it -> it.takes() && it.thread() == accused.get().thread())) {
      return Optional.empty();
    }
    CountedStep guest = accused.get();
    String what =
        guest.step.kind() == StepKind.ZOMBIE
            ? String.format("It %s, and then %s.", facts.died(), facts.called(hit))
            : String.format(
                "That thread released it%s, and then %s.", facts.at(guest), facts.called(hit));
    boolean diedElsewhere = facts.death().filter(it -> it.thread() != guest.thread()).isPresent();
    if (guest.step.kind() == StepKind.ZOMBIE && !diedElsewhere) {
      return Optional.empty();
    }
    return Optional.of(
        new Explanation(
            Mistake.THREAD_HAND_OFF,
            String.format(
                "The %s reached thread %s without a reference of its own. %s",
                facts.type(), Names.of(guest.step.thread()), what),
            handOffCure(facts)));
  }

  static Optional<Explanation> releasedWithoutRetain(Hit hit, Facts facts) {
    return facts
        .first()
        .filter(first -> !first.isUse)
        .map(
            extra -> {
              Owner owner = facts.ownerOf(extra);
              return new Explanation(
                  Mistake.RELEASED_WITHOUT_RETAIN,
                  String.format(
                      "%s releases the %s%s, but the reference is not its own.%s",
                      owner.name(), facts.type(), facts.at(extra), consequence(hit, facts, owner)),
                  "If it only borrows the object, remove that release. If it is meant to own it,"
                      + " call "
                      + facts.retainCall()
                      + " where it receives it.");
            });
  }

  static String handOffCure(Facts facts) {
    return "Call "
        + facts.retainCall()
        + " before you hand it over, on the thread that still holds it, and release it in a finally"
        + " block on the other thread.";
  }

  private static String consequence(Hit hit, Facts facts, Owner owner) {
    return owner.releases().anyMatch(entry -> hit.id().equals(entry.step.hit()))
        ? ""
        : " So the object died early, and "
            + hit.method()
            + "()"
            + facts.at(hit)
            + " only finds it dead.";
  }
}
