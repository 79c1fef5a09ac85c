package dev.revenant.app.window.timeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.app.window.WithoutWindow;
import dev.revenant.app.window.inspection.Inspection;
import dev.revenant.storage.model.recording.Bucket;
import dev.revenant.storage.model.recording.Scope;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class TimelineViewModelTest extends WithoutWindow {
  private Inspection inspection;
  private TimelineViewModel timeline;

  @BeforeEach
  void open() throws IOException {
    inspection = inspect(shop());
    timeline = new TimelineViewModel(inspection);
  }

  @Test
  void itShowsTheWholeRecordingWithItsHits() {
    List<Bucket> buckets = buckets();
    assertThat(buckets.stream().mapToLong(Bucket::events).sum()).isEqualTo(10);
    assertThat(buckets.get(buckets.size() - 1).liveBytes()).isEqualTo(200);
    assertThat(timeline.hits().getValue()).hasSize(2);
  }

  @Test
  void leaksGrowFromTheirBirthsAlsoInAReplay() {
    assertThat(timeline.slices().getValue().stream().map(Slice::leakedBytes).distinct())
        .containsExactly(0L, 100L, 200L);

    inspection.seek(55 * MILLISECOND);
    assertThat(timeline.slices().getValue().stream().map(Slice::leakedObjects).distinct())
        .containsExactly(0L, 1L);
  }

  private List<Bucket> buckets() {
    return timeline.slices().getValue().stream().map(Slice::bucket).toList();
  }

  @Test
  void zoomKeepsTheTimeUnderThePointerAndPanStopsAtTheEnds() {
    long pointed = timeline.viewport().getValue().timeAt(0.3);
    timeline.zoom(4, 0.3);
    assertThat(timeline.viewport().getValue().timeAt(0.3)).isBetween(pointed - 1, pointed + 1);
    timeline.pan(-50);
    assertThat(timeline.viewport().getValue().from()).isZero();
    assertThat(buckets().stream().mapToLong(Bucket::events).sum()).isEqualTo(4);
    timeline.zoom(1e12, 1);
    assertThat(timeline.viewport().getValue().span()).isEqualTo(Viewport.NARROWEST);
    timeline.zoomToFit().run();
    assertThat(timeline.viewport().getValue()).isEqualTo(timeline.whole());
  }

  @Test
  void aRangeFiltersTheViewsBelowButNotTheFlags() {
    timeline.select(70 * MILLISECOND, 35 * MILLISECOND);
    assertThat(inspection.scope().getValue())
        .isEqualTo(Scope.ALL.between(35 * MILLISECOND, 70 * MILLISECOND));
    assertThat(timeline.hits().getValue()).hasSize(2);
    timeline.clearRange().run();
    assertThat(inspection.scope().getValue()).isEqualTo(Scope.ALL);
  }

  @Test
  void theViewFollowsThePlayheadAndShowsNothingAfterIt() {
    timeline.zoom(10, 1);
    timeline.inspection().seek(25 * MILLISECOND);
    assertThat(timeline.viewport().getValue().shareOf(25 * MILLISECOND)).isBetween(0.0, 1.0);
    assertThat(timeline.hits().getValue()).isEmpty();
  }
}
