package dev.revenant.storage.diagnosis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Pairs the doubtful part of a {@link Draft} again, weighing all its choices at once. In a short
 * history that is every step.
 */
final class Refinement {
  private static final int MOST_REOPENED = 200;
  private static final int MOST_LEFT_OVER = 50;
  private static final int MOST_OF_A_LINK = 8;

  /** Outweighs any score, so that as many steps as possible are paired. */
  private static final double ANY_PAIR = 100;

  private static final double SCALE = 1e6;

  private final Ledger ledger;

  Refinement(Ledger ledger) {
    this.ledger = ledger;
  }

  /** Returns, for entries of the side in surplus, how much worse all fits if they go unpaired. */
  Map<Entry, Double> link(Scores scores) {
    List<Entry> references = leftOver();
    references.addAll(reopen());
    references.sort(Comparator.comparingInt(entry -> entry.index));
    List<Entry> taken = references.stream().filter(Entry::takes).toList();
    List<Entry> given = references.stream().filter(entry -> !entry.takes()).toList();
    List<Entry> rows = taken.size() <= given.size() ? taken : given;
    List<Entry> columns = taken.size() <= given.size() ? given : taken;

    long[][] worth = weigh(rows, columns, scores);
    Assignment assignment = new Assignment(worth, columns.size());
    long[] regrets = assignment.regrets();
    Map<Entry, Double> regretOf = new HashMap<>();
    for (int column = 0; column < columns.size(); column++) {
      Entry entry = columns.get(column);
      regretOf.merge(entry, regrets[column] / SCALE, Math::min);
      int row = assignment.rowOf(column);
      if (row != Assignment.NONE && worth[row][column] > 0) {
        Entry other = rows.get(row);
        ledger.link(
            entry.takes()
                ? new Ledger.Link(entry, other, 1, null)
                : new Ledger.Link(other, entry, 1, null));
      }
    }
    return regretOf;
  }

  private static long[][] weigh(List<Entry> rows, List<Entry> columns, Scores scores) {
    long[][] worth = new long[rows.size()][columns.size()];
    for (int row = 0; row < rows.size(); row++) {
      for (int column = 0; column < columns.size(); column++) {
        Entry taken = rows.get(row).takes() ? rows.get(row) : columns.get(column);
        Entry given = rows.get(row).takes() ? columns.get(column) : rows.get(row);
        if (taken.index < given.index) {
          worth[row][column] = Math.round(SCALE * (ANY_PAIR + scores.of(taken, given)));
        }
      }
    }
    return worth;
  }

  /** An element for each open reference; where they are too many, some of each site. */
  private List<Entry> leftOver() {
    List<Entry> references = new ArrayList<>();
    for (Entry entry : ledger.entries) {
      if (entry.isAvailable()) {
        references.addAll(Collections.nCopies((int) Math.min(entry.open, MOST_LEFT_OVER), entry));
      }
    }
    return inTurns(references, entry -> entry.site, MOST_LEFT_OVER);
  }

  /** Undoes the draft's links; where they are too many, the latest between each two sites. */
  private List<Entry> reopen() {
    List<Integer> drafted = new ArrayList<>();
    for (int i = ledger.links.size() - 1; i >= 0; i--) {
      Ledger.Link link = ledger.links.get(i);
      if (link.settledBy() == null) {
        drafted.addAll(Collections.nCopies((int) Math.min(link.references(), MOST_OF_A_LINK), i));
      }
    }
    List<Entry> references = new ArrayList<>();
    for (int index : inTurns(drafted, this::endsOf, MOST_REOPENED)) {
      references.add(ledger.links.get(index).taken());
      references.add(ledger.links.get(index).given());
      ledger.reopen(index, 1);
    }
    ledger.links.removeIf(link -> link.references() == 0);
    return references;
  }

  private List<Site> endsOf(int index) {
    return List.of(ledger.links.get(index).taken().site, ledger.links.get(index).given().site);
  }

  /** The first of each group, then the second of each, and so on up to the limit. */
  private static <T> List<T> inTurns(List<T> items, Function<T, Object> group, int limit) {
    Map<Object, Integer> seen = new HashMap<>();
    List<List<T>> turns = new ArrayList<>();
    for (T item : items) {
      int turn = seen.merge(group.apply(item), 1, Integer::sum);
      if (turn <= limit) {
        if (turn > turns.size()) {
          turns.add(new ArrayList<>());
        }
        turns.get(turn - 1).add(item);
      }
    }
    return turns.stream()
        .flatMap(List::stream)
        .limit(limit)
        .collect(Collectors.toCollection(ArrayList::new));
  }
}
