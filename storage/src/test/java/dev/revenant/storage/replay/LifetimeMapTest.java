package dev.revenant.storage.replay;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LifetimeMapTest {
  @Test
  void findsTheYoungAndTheOldWhateverTheGapsBetweenIds() {
    Random random = new Random(1);
    LifetimeMap living = new LifetimeMap();
    List<LifetimeState> expected = new ArrayList<>();
    long id = 0;
    for (int turn = 0; turn < 20_000; turn++) {
      if (expected.isEmpty() || random.nextInt(20) < 11) {
        id += 1L << random.nextInt(12);
        LifetimeState born = new LifetimeState(id);
        living.add(born);
        expected.add(born);
      } else {
        LifetimeState dying = expected.remove(random.nextInt(expected.size()));
        assertThat(living.get(dying.id)).isSameAs(dying);
        living.remove(dying);
        assertThat(living.get(dying.id)).isNull();
      }
    }

    List<LifetimeState> visited = new ArrayList<>();
    living.forEach(visited::add);
    assertThat(visited).containsExactlyInAnyOrderElementsOf(expected);
    assertThat(living.size()).isEqualTo(expected.size());
  }
}
