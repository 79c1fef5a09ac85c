package dev.revenant.app.window.hits;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.wire.HitKind;
import dev.revenant.app.window.WithoutWindow;
import dev.revenant.app.window.inspection.DisplayNames;
import dev.revenant.app.window.inspection.Inspection;
import dev.revenant.storage.model.HitId;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.trace.Jvm;
import dev.revenant.storage.trace.TraceBuilder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class HitsViewModelTest extends WithoutWindow {
  @Test
  void theFirstHitIsOpenAndItsFollowOnSitsUnderIt() throws IOException {
    HitsViewModel hits = new HitsViewModel(inspect(shop()));
    assertThat(hits.rows().items())
        .extracting(HitsViewModel.HitRow::rank)
        .containsExactly(HitsViewModel.Rank.FIRST, HitsViewModel.Rank.FOLLOW_ON);
    assertThat(hits.opened().lifetime().map(DisplayNames::of)).contains("_Zombie_PooledByteBuf #1");
  }

  @Test
  void theChosenHitComesBackWhenThePlayheadPassesItAgain() throws IOException {
    Inspection inspection = inspect(shop());
    HitsViewModel hits = new HitsViewModel(inspection);
    inspection.navigation().showHit(new HitId(1, 2));

    inspection.changeScope(scope -> scope.at(25 * MILLISECOND));
    assertThat(hits.opened().isOpen().get()).isFalse();
    assertThat(hits.whyEmpty().getValue()).isEqualTo("hits-in-scope");
    inspection.changeScope(scope -> Scope.ALL);
    assertThat(hits.rows().selected().get().hit().method()).isEqualTo("release");
  }

  @Test
  void hitsAreListedAtOnceAndThenGroupedByCause() throws IOException {
    TraceBuilder trace = new TraceBuilder();
    Jvm jvm = trace.jvm().pause(MILLISECOND);
    for (int request = 0; request < 2; request++) {
      long buffer = jvm.birth(BUFFER, 1, "shop.Cart.checkOut(Cart.java:3)");
      jvm.release(buffer, "shop.Mailer.send(Mailer.java:4)");
      jvm.hit(HitKind.OVER_RELEASE, buffer, "release", "shop.Cart.pay(Cart.java:1" + request + ")");
    }
    Inspection inspection = inspect(trace);
    inspection.changeScope(scope -> scope.at(0));
    HitsViewModel hits = new HitsViewModel(inspection);
    List<HitsViewModel.Rank> placesOfTheSecond = new ArrayList<>();
    hits.rows().items().subscribe(() -> placesOfTheSecond.add(hits.rows().items().get(1).rank()));

    inspection.changeScope(scope -> Scope.ALL);
    assertThat(placesOfTheSecond)
        .containsExactly(HitsViewModel.Rank.FIRST, HitsViewModel.Rank.SAME_CAUSE);
  }

  @Test
  void aChosenProcessHidesTheOthersHits() throws IOException {
    TraceBuilder trace = shop();
    trace.jvm().exit();
    Inspection inspection = inspect(trace);
    HitsViewModel hits = new HitsViewModel(inspection);
    inspection.changeScope(scope -> scope.inProcess(2));
    assertThat(hits.rows().items()).isEmpty();
  }
}
