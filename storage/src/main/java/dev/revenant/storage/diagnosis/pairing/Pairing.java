package dev.revenant.storage.diagnosis.pairing;

import dev.revenant.storage.diagnosis.evidence.Evidence;
import dev.revenant.storage.model.Step;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Which release gives back which reference. It is a heuristic: references have no names. */
public final class Pairing {
  private final ReferenceBook book;
  private final AnsweringLines lines;
  private final Map<CountedStep, Double> regrets;
  private final List<Pair> pairs;

  private final Map<Long, List<Pair>> byStep = new HashMap<>();

  public Pairing(Evidence evidence, Decisions decisions) {
    book = new ReferenceBook(evidence);

    lines = new AnsweringLines(book.sites());
    Affinity affinity = new Affinity(book.sites(), lines);
    SettledPairs.link(book, evidence, decisions);
    BracketPass.linkByPlace(book, affinity);
    QueueEnds queueEnds = new QueueEnds(book, lines);
    BracketPass.linkRest(book, queueEnds);
    regrets = new WeighingPass(book).link(new Scores(affinity, queueEnds, lines));
    ExchangePass.link(book);
    book.links.sort(
        Comparator.<ReferenceBook.Link>comparingInt(link -> link.taken().index)
            .thenComparingInt(link -> link.given().index));
    pairs = book.links.stream().map(link -> pairOf(link, affinity)).distinct().toList();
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
    return book.entries.stream().filter(entry -> entry.open > 0).map(entry -> entry.step).toList();
  }

  public boolean isUnpaired(long step) {
    CountedStep entry = book.entry(step);
    return entry != null && entry.open > 0;
  }

  /** Whether the earlier of two steps takes a reference and the later one gives one back. */
  public boolean canPair(long one, long other) {
    CountedStep earlier = book.entry(Math.min(one, other));
    CountedStep later = book.entry(Math.max(one, other));
    return earlier != null && later != null && earlier.takes() && !later.takes();
  }

  /** Whether the user has paired or unpaired steps, which then counts for more than any clue. */
  public boolean isSettledByHand() {
    return book.entries.stream().anyMatch(it -> it.setAside)
        || book.links.stream().anyMatch(link -> link.settledBy() == Pair.Basis.BY_HAND);
  }

  public AnsweringLines lines() {
    return lines;
  }

  public ReferenceBook book() {
    return book;
  }

  /** How much worse everything else fits if this entry is the one without a partner. */
  public double regretOf(CountedStep entry) {
    return entry.open > 0 ? 0 : regrets.getOrDefault(entry, Double.POSITIVE_INFINITY);
  }

  private static Pair pairOf(ReferenceBook.Link link, Affinity affinity) {
    Pair.Basis basis = link.settledBy();
    return new Pair(
        link.taken().step,
        link.given().step,
        basis == null ? affinity.basis(link.taken().site, link.given().site) : basis);
  }
}
