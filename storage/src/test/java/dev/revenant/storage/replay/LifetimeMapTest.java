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
    List<ReplayedLifetime> expected = new ArrayList<>();
    long id = 0;
    for (int turn = 0; turn < 20_000; turn++) {
      if (expected.isEmpty() || random.nextInt(20) < 11) {
        id += 1L << random.nextInt(12);
        ReplayedLifetime born = new ReplayedLifetime(id);
        living.add(born);
        expected.add(born);
      } else {
        ReplayedLifetime dying = expected.remove(random.nextInt(expected.size()));
        assertThat(living.get(dying.id)).isSameAs(dying);
        living.remove(dying);
        assertThat(living.get(dying.id)).isNull();
      }
    }

    List<ReplayedLifetime> visited = new ArrayList<>();
    living.forEach(visited::add);
    assertThat(visited).containsExactlyInAnyOrderElementsOf(expected);
    assertThat(living.size()).isEqualTo(expected.size());
  }
}
