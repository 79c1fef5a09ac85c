package dev.revenant.storage.diagnosis.pairing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AssignmentTest {
  @Test
  void agreesWithTryingEveryAssignment() {
    Random random = new Random(1);
    for (int round = 0; round < 500; round++) {
      int rows = random.nextInt(5);
      int columns = rows + 1 + random.nextInt(2);
      long[][] worth = new long[rows][];
      Arrays.setAll(worth, row -> random.longs(columns, 0, 12).toArray());

      Assignment assignment = new Assignment(worth, columns);

      long best = best(worth, 0, 0);
      long total = 0;
      for (int column = 0; column < columns; column++) {
        int row = assignment.rowOf(column);
        total += row == Assignment.NONE ? 0 : worth[row][column];
        assertThat(assignment.regrets()[column]).isEqualTo(best - best(worth, 0, 1 << column));
      }
      assertThat(total).isEqualTo(best);
    }
  }

  private static long best(long[][] worth, int row, int used) {
    return row == worth.length
        ? 0
        : IntStream.range(0, worth[row].length)
            .filter(column -> (used & 1 << column) == 0)
            .mapToLong(column -> worth[row][column] + best(worth, row + 1, used | 1 << column))
            .max()
            .orElseThrow();
  }
}
