package dev.revenant.storage.diagnosis.pairing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Pairs the doubtful part of a {@link BracketPass} again, weighing all its choices at once. In a
 * short history that is every step.
 */
final class WeighingPass {
  private static final int MOST_REOPENED = 200;
  private static final int MOST_LEFT_OVER = 50;
  private static final int MOST_OF_A_LINK = 8;

  /** Outweighs any score, so that as many steps as possible are paired. */
  private static final double ANY_PAIR = 100;

  private static final double SCALE = 1e6;

  private final ReferenceBook book;

  WeighingPass(ReferenceBook book) {
    this.book = book;
  }

  /** Returns, for entries of the side in surplus, how much worse all fits if they go unpaired. */
  Map<CountedStep, Double> link(Scores scores) {
    List<CountedStep> open = leftOver();
    open.addAll(reopen());
    open.sort(Comparator.comparingInt(entry -> entry.index));
    List<CountedStep> taken = open.stream().filter(CountedStep::takes).toList();
    List<CountedStep> given = open.stream().filter(entry -> !entry.takes()).toList();
    List<CountedStep> rows = taken.size() <= given.size() ? taken : given;
    List<CountedStep> columns = taken.size() <= given.size() ? given : taken;

    long[][] worth = weigh(rows, columns, scores);
    Assignment assignment = new Assignment(worth, columns.size());
    long[] regrets = assignment.regrets();
    Map<CountedStep, Double> regretOf = new HashMap<>();
    for (int column = 0; column < columns.size(); column++) {
      CountedStep entry = columns.get(column);
      regretOf.merge(entry, regrets[column] / SCALE, Math::min);
      int row = assignment.rowOf(column);
      if (row != Assignment.NONE && worth[row][column] > 0) {
        CountedStep other = rows.get(row);
        book.link(
            entry.takes()
                ? new ReferenceBook.Link(entry, other, 1, null)
                : new ReferenceBook.Link(other, entry, 1, null));
      }
    }
    return regretOf;
  }

  private static long[][] weigh(List<CountedStep> rows, List<CountedStep> columns, Scores scores) {
    long[][] worth = new long[rows.size()][columns.size()];
    for (int row = 0; row < rows.size(); row++) {
      for (int column = 0; column < columns.size(); column++) {
        CountedStep taken = rows.get(row).takes() ? rows.get(row) : columns.get(column);
        CountedStep given = rows.get(row).takes() ? columns.get(column) : rows.get(row);
        if (taken.index < given.index) {
          worth[row][column] = Math.round(SCALE * (ANY_PAIR + scores.of(taken, given)));
        }
      }
    }
    return worth;
  }

  /** An element for each open reference; where they are too many, some of each site. */
  private List<CountedStep> leftOver() {
    List<CountedStep> open = new ArrayList<>();
    for (CountedStep entry : book.entries) {
      if (entry.isAvailable()) {
        open.addAll(Collections.nCopies((int) Math.min(entry.open, MOST_LEFT_OVER), entry));
      }
    }
    return inTurns(open, entry -> entry.site, MOST_LEFT_OVER);
  }

  /** Undoes the draft's links; where they are too many, the latest between each two sites. */
  private List<CountedStep> reopen() {
    List<Integer> drafted = new ArrayList<>();
    for (int i = book.links.size() - 1; i >= 0; i--) {
      ReferenceBook.Link link = book.links.get(i);
      if (link.settledBy() == null) {
        drafted.addAll(Collections.nCopies((int) Math.min(link.references(), MOST_OF_A_LINK), i));
      }
    }
    List<CountedStep> open = new ArrayList<>();
    for (int index : inTurns(drafted, this::endsOf, MOST_REOPENED)) {
      open.add(book.links.get(index).taken());
      open.add(book.links.get(index).given());
      book.reopen(index, 1);
    }
    book.links.removeIf(link -> link.references() == 0);
    return open;
  }

  private List<CountingStack> endsOf(int index) {
    return List.of(book.links.get(index).taken().site, book.links.get(index).given().site);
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
