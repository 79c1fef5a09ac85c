package dev.revenant.storage.diagnosis.pairing;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/** The best way to give each row a column of its own, found by shortest augmenting paths. */
final class Assignment {
  static final int NONE = -1;

  private final long[][] worth;
  private final int columns;
  private final int[] rowOf;
  private final long[] rowPrice;
  private final long[] columnPrice;

  /** There must be no more rows than columns. */
  Assignment(long[][] worth, int columns) {
    this.worth = worth;
    this.columns = columns;
    rowOf = new int[columns];
    rowPrice = new long[worth.length];
    columnPrice = new long[columns];
    Arrays.fill(rowOf, NONE);
    for (int row = 0; row < worth.length; row++) {
      place(row);
    }
  }

  int rowOf(int column) {
    return rowOf[column];
  }

  /** For each column, what the best total loses if that column must stay empty. */
  long[] regrets() {
    long[] regret = new long[columns];
    Deque<Integer> improved = new ArrayDeque<>();
    for (int column = 0; column < columns; column++) {
      if (rowOf[column] == NONE) {
        improved.add(column);
      } else {
        regret[column] = Long.MAX_VALUE;
      }
    }
    while (!improved.isEmpty()) {
      int vacated = improved.remove();
      for (int column = 0; column < columns; column++) {
        int row = rowOf[column];
        if (row != NONE) {
          long loss = regret[vacated] + worth[row][column] - worth[row][vacated];
          if (loss < regret[column]) {
            regret[column] = loss;
            if (!improved.contains(column)) {
              improved.add(column);
            }
          }
        }
      }
    }
    return regret;
  }

  private void place(int newRow) {
    long[] slack = new long[columns];
    int[] cameFrom = new int[columns];
    boolean[] reached = new boolean[columns];
    Arrays.fill(slack, Long.MAX_VALUE);
    int column = NONE;
    for (int row = newRow; row != NONE; row = rowOf[column]) {
      int nearest = NONE;
      for (int next = 0; next < columns; next++) {
        if (!reached[next]) {
          long cost = rowPrice[row] + columnPrice[next] - worth[row][next];
          if (cost < slack[next]) {
            slack[next] = cost;
            cameFrom[next] = column;
          }
          nearest = nearest == NONE || slack[next] < slack[nearest] ? next : nearest;
        }
      }
      reprice(newRow, slack[nearest], slack, reached);
      column = nearest;
      reached[column] = true;
    }
    for (; column != NONE; column = cameFrom[column]) {
      rowOf[column] = cameFrom[column] == NONE ? newRow : rowOf[cameFrom[column]];
    }
  }

  private void reprice(int newRow, long by, long[] slack, boolean[] reached) {
    rowPrice[newRow] -= by;
    for (int column = 0; column < columns; column++) {
      if (reached[column]) {
        rowPrice[rowOf[column]] -= by;
        columnPrice[column] += by;
      } else {
        slack[column] -= by;
      }
    }
  }
}
