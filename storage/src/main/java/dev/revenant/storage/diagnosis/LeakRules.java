package dev.revenant.storage.diagnosis;

import dev.revenant.storage.model.Lifetime;
import java.util.Optional;

/** Explains a lifetime that never ended. */
final class LeakRules {
  private LeakRules() {}

  static Explanation explain(Facts facts) {
    Lifetime lifetime = facts.evidence.history().lifetime();
    String fate =
        lifetime.state() == Lifetime.State.COLLECTED
            ? "was garbage-collected without having been " + facts.ending.past()
            : "had not been " + facts.ending.past() + " when the program exited";
    String summary = "The " + facts.type() + " " + fate + ".";
    Optional<Entry> accused = facts.first();
    if (accused.isPresent() && accused.get().index > 0) {
      return new Explanation(
          Explanation.Shape.RETAIN_NEVER_RELEASED,
          summary + " The reference taken" + facts.at(accused.get()) + " is never given back.",
          "Release that reference on every path, in a finally block, or do not take it.");
    }
    return new Explanation(
        Explanation.Shape.NEVER_RELEASED,
        summary + accused.map(birth -> firstReference(birth, facts)).orElse(""),
        cure(facts, lifetime));
  }

  private static String firstReference(Entry birth, Facts facts) {
    return facts.pairing.pairs().isEmpty()
        ? " It was born" + facts.at(birth) + "."
        : " Every retain has its release, but the reference that it was born with"
            + facts.at(birth)
            + " has none.";
  }

  private static String cure(Facts facts, Lifetime lifetime) {
    return switch (facts.ending) {
      case CLOSED -> "Close it on every path, as try-with-resources does.";
      case RETURNED -> "Return it to its pool on every path, in a finally block.";
      case RELEASED ->
          NettyFrames.isInbound(lifetime.birthStack())
              ? "The last handler that receives a message must release it or pass it on, on every"
                  + " path."
              : "Whoever makes it holds one reference: release that in a finally block, or hand it"
                  + " to code that does.";
    };
  }
}
