package dev.revenant.storage.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LivingTest {
  @Test
  void findsTheYoungAndTheOldWhateverTheGapsBetweenIds() {
    Random random = new Random(1);
    Living living = new Living();
    List<Life> expected = new ArrayList<>();
    long id = 0;
    for (int turn = 0; turn < 20_000; turn++) {
      if (expected.isEmpty() || random.nextInt(20) < 11) {
        id += 1L << random.nextInt(12);
        Life born = new Life(id);
        living.add(born);
        expected.add(born);
      } else {
        Life dying = expected.remove(random.nextInt(expected.size()));
        assertThat(living.get(dying.id)).isSameAs(dying);
        living.remove(dying);
        assertThat(living.get(dying.id)).isNull();
      }
    }

    List<Life> visited = new ArrayList<>();
    living.forEach(visited::add);
    assertThat(visited).containsExactlyInAnyOrderElementsOf(expected);
    assertThat(living.size()).isEqualTo(expected.size());
  }
}
