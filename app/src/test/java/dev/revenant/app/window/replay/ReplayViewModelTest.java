package dev.revenant.app.window.replay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.app.window.WithoutWindow;
import dev.revenant.app.window.inspection.Inspection;
import dev.revenant.storage.model.recording.Scope;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ReplayViewModelTest extends WithoutWindow {
  private Inspection inspection;
  private ReplayViewModel replay;

  @BeforeEach
  void open() throws IOException {
    inspection = inspect(shop());
    replay = new ReplayViewModel(inspection);
  }

  @Test
  void itPlaysFromTheStartAtItsSpeedAndStopsAtTheEnd() {
    replay.playOrPause().run();
    replay.slower().run();
    replay.advance(40 * MILLISECOND);
    assertThat(inspection.now()).isEqualTo(20 * MILLISECOND);
    replay.playOrPause().run();
    replay.advance(40 * MILLISECOND);
    assertThat(inspection.now()).isEqualTo(20 * MILLISECOND);
    replay.playOrPause().run();
    replay.advance(900 * MILLISECOND);
    assertThat(replay.playing().get()).isFalse();
    assertThat(inspection.scope().getValue()).isEqualTo(Scope.ALL);
  }

  @Test
  void itKeepsWithinARange() {
    inspection.changeScope(scope -> scope.between(15 * MILLISECOND, 25 * MILLISECOND));
    replay.playOrPause().run();
    assertThat(inspection.now()).isEqualTo(15 * MILLISECOND);
    replay.advance(900 * MILLISECOND);
    assertThat(inspection.now()).isEqualTo(25 * MILLISECOND);
  }

  @Test
  void stepsVisitEveryEventInBothDirections() {
    replay.toStart().run();
    List<String> kinds = new ArrayList<>();
    for (int step = 0; step < 5; step++) {
      replay.nextEvent().run();
      kinds.add(replay.event().getValue().step().kind().label());
    }
    assertThat(kinds).containsExactly("birth", "retain", "release", "release", "zombie");
    replay.previousEvent().run();
    assertThat(replay.event().getValue().step().isDeath()).isTrue();
  }

  @Test
  void theNextHitIsOpenedAndAfterTheLastComesTheFirst() {
    List<Integer> opened = new ArrayList<>();
    inspection.navigation().openHitsWith(hit -> opened.add(hit.number()));
    IntStream.range(0, 3).forEach(jump -> replay.nextHit().run());
    assertThat(opened).containsExactly(1, 2, 1);
    assertThat(inspection.now()).isBetween(30 * MILLISECOND, 31 * MILLISECOND);
  }
}
