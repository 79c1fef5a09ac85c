package dev.revenant.storage.diagnosis.pairing;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Spots the two ends of a hand-off among what no shared place could pair. They share no code, but
 * one class has just as many references left as the other has releases, and each comes in time.
 */
final class QueueEnds {
  private static final double EQUALLY_MANY = 0.6;
  private static final double ONE_APART = 0.25;
  private static final double PROMPT = 1.2;

  private record End(String owner, boolean takes) {}

  private final AnsweringLines lines;
  private final Map<End, List<CountedStep>> leftOver = new LinkedHashMap<>();
  private final Map<End, Integer> busiestLine = new HashMap<>();
  private final Map<List<End>, Double> fits = new HashMap<>();

  /** 1 if the history has references to spare, -1 if it has claims to spare. */
  private final int surplus;

  QueueEnds(ReferenceBook book, AnsweringLines lines) {
    this.lines = lines;
    long balance = 0;
    Map<AnsweringLine, Integer> runs = new HashMap<>();
    for (CountedStep entry : book.entries) {
      busiestLine.merge(
          endOf(entry.site), runs.merge(lines.lineOf(entry.site), 1, Integer::sum), Math::max);
      if (entry.isAvailable()) {
        leftOver.computeIfAbsent(endOf(entry.site), end -> new ArrayList<>()).add(entry);
        balance += entry.takes() ? entry.open : -entry.open;
      }
    }
    surplus = Long.signum(balance);
  }

  /** The sites of the ends that have equally many entries, for each such number above one. */
  Collection<Set<CountingStack>> equalEnds() {
    Map<Integer, Set<CountingStack>> bySize = new TreeMap<>();
    for (List<CountedStep> entries : leftOver.values()) {
      if (entries.size() > 1) {
        Set<CountingStack> sites =
            bySize.computeIfAbsent(entries.size(), size -> new LinkedHashSet<>());
        entries.forEach(entry -> sites.add(entry.site));
      }
    }
    return bySize.values();
  }

  double fit(CountingStack taking, CountingStack giving) {
    return fits.computeIfAbsent(
        List.of(endOf(taking), endOf(giving)),
        ends ->
            fit(
                leftOver.getOrDefault(ends.get(0), List.of()),
                leftOver.getOrDefault(ends.get(1), List.of())));
  }

  private double fit(List<CountedStep> taken, List<CountedStep> given) {
    int difference = taken.size() - given.size();
    if (difference != 0 && difference != surplus) {
      return 0;
    }
    int paired = 0;
    double closeness = 0;
    for (CountedStep claim : given) {
      if (paired < taken.size() && taken.get(paired).index < claim.index) {
        closeness += Scores.closeness(taken.get(paired++), claim);
      }
    }
    if (paired == 0 || paired < Math.min(taken.size(), given.size())) {
      return 0;
    }
    return (difference == 0 ? EQUALLY_MANY : ONE_APART) + PROMPT * closeness / paired;
  }

  /**
   * Whether the site's line usually finds a partner in its own code, and only sometimes does not.
   */
  boolean isErratic(CountingStack site) {
    int left = leftOver.getOrDefault(endOf(site), List.of()).size();
    return left > 0 && left < busiestLine.getOrDefault(endOf(site), 0);
  }

  private End endOf(CountingStack site) {
    return new End(lines.classOf(site), site.takes);
  }
}
