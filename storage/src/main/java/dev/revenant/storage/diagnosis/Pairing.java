package dev.revenant.storage.diagnosis;

import dev.revenant.storage.model.Step;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Which release gives back which reference. It is a heuristic: references have no names. */
public final class Pairing {
  private final Ledger ledger;
  private final Blame blame;
  private final Map<Entry, Double> regrets;
  private final List<Pair> pairs;
  private final Map<Long, List<Pair>> byStep = new HashMap<>();

  Pairing(Evidence evidence, Decisions decisions) {
    ledger = new Ledger(evidence);
    blame = new Blame(ledger.sites());
    Affinity affinity = new Affinity(ledger.sites(), blame);
    SettledPairs.link(ledger, evidence, decisions);
    Draft.linkByPlace(ledger, affinity);
    HandOffs handOffs = new HandOffs(ledger, blame);
    Draft.linkRest(ledger, handOffs);
    regrets = new Refinement(ledger).link(new Scores(affinity, handOffs, blame));
    Repair.link(ledger);
    ledger.links.sort(
        Comparator.<Ledger.Link>comparingInt(link -> link.taken().index)
            .thenComparingInt(link -> link.given().index));
    pairs = ledger.links.stream().map(link -> pairOf(link, affinity)).distinct().toList();
    for (Pair pair : pairs) {
      byStep.computeIfAbsent(pair.taken().number(), number -> new ArrayList<>(1)).add(pair);
      byStep.computeIfAbsent(pair.given().number(), number -> new ArrayList<>(1)).add(pair);
    }
  }

  /** All pairs, in the order in which their references were taken. */
  public List<Pair> pairs() {
    return pairs;
  }

  /** The pairs of a step: more than one where it changed the count by more than one. */
  public List<Pair> pairsOf(long step) {
    return List.copyOf(byStep.getOrDefault(step, List.of()));
  }

  /** The steps at the other end of a step's pairs. */
  public List<Step> partnersOf(long step) {
    return pairsOf(step).stream()
        .map(pair -> pair.taken().number() == step ? pair.given() : pair.taken())
        .toList();
  }

  /** The steps that lack a partner for some or all of their references, in order. */
  public List<Step> unpaired() {
    return ledger.entries.stream()
        .filter(entry -> entry.open > 0)
        .map(entry -> entry.step)
        .toList();
  }

  public boolean isUnpaired(long step) {
    Entry entry = ledger.entry(step);
    return entry != null && entry.open > 0;
  }

  /** Whether the earlier of two steps takes a reference and the later one gives one back. */
  public boolean canPair(long one, long other) {
    Entry earlier = ledger.entry(Math.min(one, other));
    Entry later = ledger.entry(Math.max(one, other));
    return earlier != null && later != null && earlier.takes() && !later.takes();
  }

  Blame blame() {
    return blame;
  }

  Ledger ledger() {
    return ledger;
  }

  /** How much worse everything else fits if this entry is the one without a partner. */
  double regretOf(Entry entry) {
    return entry.open > 0 ? 0 : regrets.getOrDefault(entry, Double.POSITIVE_INFINITY);
  }

  private static Pair pairOf(Ledger.Link link, Affinity affinity) {
    Pair.Basis basis = link.settledBy();
    return new Pair(
        link.taken().step,
        link.given().step,
        basis == null ? affinity.basis(link.taken().site, link.given().site) : basis);
  }
}
