package dev.revenant.storage.diagnosis;

import dev.revenant.storage.model.History;
import dev.revenant.storage.model.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What a history says about its zombie or its leak.
 *
 * @param explanation empty for a lifetime with neither a hit nor a leak
 * @param suspects the likeliest first; none where a caveat forbids an accusation
 * @param caveats sentences that say what the history lacks
 * @param hints the steps that carry a hint, such as those of {@code touch}
 */
public record Diagnosis(
    Evidence evidence,
    Ending ending,
    Pairing pairing,
    Optional<Explanation> explanation,
    List<Suspect> suspects,
    Confidence confidence,
    List<String> caveats,
    List<Step> hints) {

  public static Diagnosis of(Evidence evidence) {
    return of(evidence, Decisions.NONE);
  }

  /** A pure function, so it can be called again whenever the user pairs or unpairs. */
  public static Diagnosis of(Evidence evidence, Decisions decisions) {
    Pairing pairing = new Pairing(evidence, decisions);

    List<String> caveats = caveatsOf(evidence.history());
    boolean accuses = caveats.isEmpty() && (evidence.leaked() || !evidence.hits().isEmpty());
    Ranking ranking = new Ranking(pairing, evidence.leaked());
    Facts facts = new Facts(evidence, pairing, accuses ? ranking.entries() : List.of());
    return new Diagnosis(
        evidence,
        facts.ending,
        pairing,
        evidence.leaked()
            ? Optional.of(LeakRules.explain(facts))
            : evidence.firstHit().map(hit -> HitRules.explain(hit, facts)),
        facts.suspects.stream().map(entry -> Reasons.suspect(entry, facts)).toList(),
        accuses ? ranking.confidence() : Confidence.CANNOT_TELL,
        caveats,
        evidence.history().steps().stream().filter(step -> !step.hint().isEmpty()).toList());
  }

  public History history() {
    return evidence.history();
  }

  public List<Relation> relations() {
    return evidence.relations();
  }

  private static List<String> caveatsOf(History history) {
    List<String> caveats = new ArrayList<>();
    switch (history.lifetime().beginning()) {
      case RECORDED -> {}
      case BEFORE_ATTACH ->
          caveats.add("It was born before the agent attached, so its earlier owners are unknown.");
      case TRIMMED ->
          caveats.add("Its history was trimmed to keep the trace under its size limit.");
      case MISSING -> caveats.add("Its birth is not in the trace, and later steps may be missing.");
    }
    history.losses().stream()
        .map(loss -> "Steps may be missing, because events were lost: " + loss.reason() + ".")
        .distinct()
        .forEach(caveats::add);
    if (history.steps().stream().anyMatch(Diagnosis::lacksStack) && caveats.isEmpty()) {
      caveats.add("Its steps were recorded without stacks. Record with --stacks on for suspects.");
    }
    return List.copyOf(caveats);
  }

  private static boolean lacksStack(Step step) {
    return step.kind().changesCount() && step.stack().isEmpty();
  }
}
