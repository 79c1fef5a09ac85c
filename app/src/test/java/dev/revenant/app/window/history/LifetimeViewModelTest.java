package dev.revenant.app.window.history;

import static dev.revenant.app.window.kit.Messages.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.wire.AccessKind;
import dev.revenant.agent.wire.EventKind;
import dev.revenant.agent.wire.HitKind;
import dev.revenant.app.window.WithoutWindow;
import dev.revenant.app.window.inspection.DisplayNames;
import dev.revenant.app.window.inspection.Inspection;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.trace.Jvm;
import dev.revenant.storage.trace.TraceBuilder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.property.SimpleBooleanProperty;
import org.junit.jupiter.api.Test;

class LifetimeViewModelTest extends WithoutWindow {
  private static final LifetimeId FIRST = new LifetimeId(1, 1);

  private Inspection inspection;
  private LifetimeViewModel lifetime;
  private HistoryViewModel history;

  private void open(TraceBuilder trace) throws IOException {
    inspection = inspect(trace);
    lifetime = new LifetimeViewModel(inspection, new SimpleBooleanProperty(true));
    history = lifetime.history;
    lifetime.show(FIRST);
  }

  @Test
  void itOpensAtTheSuspectsLine() throws IOException {
    open(shop());
    assertThat(history.rows().selected().get().number()).isEqualTo(4);
    assertThat(lifetime.stacks.chosen.frame().getValue())
        .hasToString("shop.Mailer.send(Mailer.java:4)");
    assertThat(
            Stream.of(lifetime.stacks.used, lifetime.stacks.released, lifetime.stacks.born)
                .map(stack -> DisplayNames.of(stack.frame().getValue())))
        .containsExactly("Cart.checkOut:4", "Mailer.send:4", "Cart.checkOut:3");
  }

  @Test
  void aSuspectInTheHistoryOfALeaksHolderOpensAtItsOwnLine() throws IOException {
    TraceBuilder trace = new TraceBuilder();
    Jvm jvm = trace.jvm();
    String decode = "shop.Codec.decode(Codec.java:8)";
    long buffer = jvm.birth(BUFFER, 64, decode);
    long holder = jvm.birth(FRAME, 64, "shop.Cart.open(Cart.java:2)");
    jvm.with(added -> added.related = holder).handOff(buffer, AccessKind.HOLDER, FRAME, decode);
    jvm.mark(EventKind.COLLECTED, buffer, 0, 0).mark(EventKind.COLLECTED, holder, 0, 0).exit();
    open(trace);

    assertThat(history.rows().selected().get().number()).isEqualTo(2);
    assertThat(lifetime.stacks.chosen.frame().getValue())
        .hasToString("shop.Cart.open(Cart.java:2)");
  }

  @Test
  void modesListTheUnpairedAndThePairsAndAnEventLightsItsPartner() throws IOException {
    open(shop());
    history.mode().set(HistoryViewModel.Mode.UNPAIRED);
    assertThat(numbers()).contains(4L).doesNotContain(2L, 3L);
    history.mode().set(HistoryViewModel.Mode.BY_PAIR);
    assertThat(numbers()).containsSequence(1L, 6L, 2L, 3L);
    history.select(step(2));
    assertThat(history.partners().getValue()).containsExactly(3L);
  }

  @Test
  void pairingByHandOverridesTheHeuristicUntilItIsUndone() throws IOException {
    open(shop());
    history.select(step(2));
    history.unpair().run();
    assertThat(List.of(step(2), step(3))).allMatch(history::isUnpaired);

    history.marked().set(List.of(step(4), step(2)));
    history.pair().run();
    assertThat(history.partners().getValue()).containsExactly(4L);
    assertThat(history.suspectAt(step(3))).isPresent();

    history.resetPairs().run();
    assertThat(history.partners().getValue()).containsExactly(3L);
  }

  @Test
  void twoReleasesCannotBePaired() throws IOException {
    open(shop());
    history.marked().set(List.of(step(3), step(4)));
    history.pair().run();
    assertThat(dialogs.announcements).containsExactly(text("pair.how"));
    assertThat(inspection.decisions()).isEmpty();
  }

  @Test
  void itShowsTheStateAtThePlayhead() throws IOException {
    open(shop());
    inspection.changeScope(scope -> scope.at(15 * MILLISECOND));
    assertThat(numbers()).containsExactly(1L, 2L, 3L);
    assertThat(lifetime.lifetime().map(DisplayNames::of)).contains("PooledByteBuf #1");
    inspection.changeScope(scope -> scope.at(0));
    assertThat(lifetime.unborn().getValue()).isTrue();
  }

  @Test
  void anUnbalancedBranchLeadsToItsEvent() throws IOException {
    open(shop());
    lifetime.aspect().set(LifetimeViewModel.Aspect.BALANCE);
    lifetime.balance.hideBalanced().set(true);
    assertThat(lifetime.balance.root().getValue().children())
        .extracting(branch -> branch.example().orElseThrow().number())
        .containsExactly(1L, 4L);
  }

  @Test
  void aLongHistoryIsListedBeforeItsDiagnosisAndThenOpensAtTheSuspect() throws IOException {
    List<Boolean> diagnosed = new ArrayList<>();
    openLongHistory(loaded -> diagnosed.add(loaded.diagnosis().isPresent()));
    assertThat(diagnosed).containsExactly(false, true);
    assertThat(lifetime.stacks.chosen.frame().getValue())
        .hasToString("shop.Mailer.send(Mailer.java:4)");
  }

  @Test
  void aRowChosenBeforeTheDiagnosisStaysChosen() throws IOException {
    openLongHistory(
        loaded -> {
          if (loaded.diagnosis().isPresent()) {
            history.select(loaded.history().steps().get(6));
          }
        });
    assertThat(lifetime.loaded().getValue().diagnosis()).isPresent();
    assertThat(history.rows().selected().get().number()).isEqualTo(7);
  }

  @Test
  void theDiagnosisDoesNotMoveAHistoryThatIsBeingRead() throws IOException {
    openLongHistory(loaded -> lifetime.keepPlace());

    assertThat(lifetime.stacks.chosen.frame().getValue())
        .hasToString("shop.Cart.checkOut(Cart.java:5)");
  }

  private void openLongHistory(Consumer<LoadedHistory> onStory) throws IOException {
    TraceBuilder trace = new TraceBuilder();
    Jvm jvm = trace.jvm().profile("netty", "io.netty.");
    long buffer = jvm.birth(BUFFER, 1, "shop.Cart.checkOut(Cart.java:3)");
    for (int round = 0; round < LoadedHistory.MOST_STEPS_DIAGNOSED_AT_ONCE / 2; round++) {
      jvm.retain(buffer, "shop.Audit.log(Audit.java:7)")
          .release(buffer, "shop.Audit.log(Audit.java:9)");
    }
    jvm.release(buffer, "shop.Mailer.send(Mailer.java:4)");
    jvm.hit(HitKind.OVER_RELEASE, buffer, "release", "shop.Cart.checkOut(Cart.java:5)");
    open(trace);
    lifetime.close();
    lifetime.loaded().subscribe((was, loaded) -> onStory.accept(loaded));
    lifetime.show(FIRST);
  }

  @Test
  void aHistoryTooLongToHoldIsPaged() throws IOException {
    TraceBuilder trace = new TraceBuilder();
    Jvm jvm = trace.jvm();
    long buffer = jvm.birth(BUFFER, 1);
    IntStream.range(0, LoadedHistory.MOST_STEPS / 2)
        .forEach(round -> jvm.retain(buffer).release(buffer));
    open(trace);
    assertThat(history.rows().items().size()).isEqualTo(LoadedHistory.MOST_STEPS);
    lifetime.pager.turnTo(1);
    assertThat(numbers()).containsExactly(LoadedHistory.MOST_STEPS + 1L);
  }

  private Step step(int number) {
    return lifetime.loaded().getValue().history().steps().get(number - 1);
  }

  private List<Long> numbers() {
    return history.rows().items().stream().map(Step::number).toList();
  }
}
