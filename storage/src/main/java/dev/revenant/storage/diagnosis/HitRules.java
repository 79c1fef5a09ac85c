package dev.revenant.storage.diagnosis;

import dev.revenant.agent.wire.HitKind;
import dev.revenant.storage.model.Hit;
import java.util.List;
import java.util.Optional;

/** Explains a zombie by the first rule that fits, from the most particular to the plainest. */
final class HitRules {
  private interface Rule {
    Optional<Explanation> explain(Hit hit, Facts facts);
  }

  private static final List<Rule> RULES =
      List.of(
          TieRules::endedByLibrary,
          TieRules::childOutlivedParent,
          TieRules::escapedMemory,
          CountRules::releasedTooMuch,
          HitRules::returnedToPool,
          HitRules::closed,
          PipelineRules::autoRelease,
          PipelineRules::consumedByWrite,
          TieRules::diedWithHolder,
          CountRules::releasedTwice,
          CountRules::threadHandOff,
          TieRules::viewOutlivedOwner,
          CountRules::releasedWithoutRetain);

  private HitRules() {}

  static Explanation explain(Hit hit, Facts facts) {
    return RULES.stream()
        .flatMap(rule -> rule.explain(hit, facts).stream())
        .findFirst()
        .orElseGet(() -> afterLastRelease(hit, facts));
  }

  private static Optional<Explanation> returnedToPool(Hit hit, Facts facts) {
    if (facts.ending != Ending.RETURNED) {
      return Optional.empty();
    }
    return Optional.of(
        hit.kind() == HitKind.OVER_RELEASE
            ? new Explanation(
                Explanation.Shape.RETURNED_TWICE,
                story(hit, facts) + " A second return can end the lease of the next borrower.",
                "Return it exactly once, in a finally block of the code that borrowed it.")
            : new Explanation(
                Explanation.Shape.USED_AFTER_RETURN,
                story(hit, facts) + " By then the pool may have given it to somebody else.",
                "Return it only after its last use and drop the reference then. Copy out first"
                    + " what is needed later."));
  }

  private static Optional<Explanation> closed(Hit hit, Facts facts) {
    if (facts.ending != Ending.CLOSED) {
      return Optional.empty();
    }
    boolean otherThread = facts.death().filter(death -> onOtherThread(hit, death)).isPresent();
    String cure =
        otherThread
            ? "Close it only after every thread that uses it has finished: join or await them first."
            : "Let only the code that opened it close it, after its last use, as"
                + " try-with-resources does.";
    return Optional.of(
        hit.kind() == HitKind.OVER_RELEASE
            ? new Explanation(
                Explanation.Shape.CLOSED_TWICE,
                story(hit, facts),
                "Close it exactly once, in the code that opened it.")
            : new Explanation(Explanation.Shape.USED_AFTER_CLOSE, story(hit, facts), cure));
  }

  private static Explanation afterLastRelease(Hit hit, Facts facts) {
    return hit.kind() == HitKind.OVER_RELEASE
        ? new Explanation(
            Explanation.Shape.RELEASED_AFTER_DEATH,
            story(hit, facts),
            "Each reference is released once. Find the owner that releases more often than it"
                + " retains.")
        : new Explanation(
            Explanation.Shape.USED_AFTER_RELEASE,
            story(hit, facts),
            "Move the release after the last use, or call "
                + facts.retainCall()
                + " while the object still lives and release that reference afterwards.");
  }

  /** The bare facts, which hold for any history. */
  private static String story(Hit hit, Facts facts) {
    Optional<Entry> elsewhere = facts.death().filter(death -> onOtherThread(hit, death));
    return String.format(
        "The %s %s%s, and then %s%s.",
        facts.type(),
        facts.died(),
        elsewhere.map(death -> " on thread " + Names.of(death.step.thread())).orElse(""),
        facts.called(hit),
        elsewhere.isPresent() ? " on thread " + Names.of(hit.thread()) : "");
  }

  private static boolean onOtherThread(Hit hit, Entry death) {
    return death.thread() != hit.thread().javaId();
  }
}
