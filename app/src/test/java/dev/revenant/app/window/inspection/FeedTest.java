package dev.revenant.app.window.inspection;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.app.window.desktop.LatestQuery;
import dev.revenant.app.window.desktop.Workers;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;

class FeedTest {
  private static final long QUERY_NANOS = 10;

  private final Queue<Runnable> window = new ArrayDeque<>();
  private final List<Long> shown = new ArrayList<>();
  private long now;
  private long version;
  private final Feed<Long> feed =
      new Feed<>(
          new LatestQuery(new Workers(Runnable::run, window::add), Assertions::fail),
          () -> version,
          () -> now,
          () -> this::answer,
          shown::add);

  @Test
  void aQueryRestsForThreeTimesItsLength() {
    feed.active().set(true);
    window.remove().run();
    version++;

    now += 3 * QUERY_NANOS - 1;
    feed.poll();
    assertThat(window).isEmpty();

    now++;
    feed.poll();
    window.remove().run();
    assertThat(shown).containsExactly(0L, 1L);
  }

  @Test
  void theWaitForABusyWindowAddsNothingToTheRest() {
    feed.active().set(true);
    now += 1_000 * QUERY_NANOS;
    window.remove().run();
    version++;

    feed.poll();
    window.remove().run();
    assertThat(shown).containsExactly(0L, 1L);
  }

  private long answer() {
    now += QUERY_NANOS;
    return version;
  }
}
