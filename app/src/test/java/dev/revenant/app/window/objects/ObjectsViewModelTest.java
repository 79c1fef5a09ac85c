package dev.revenant.app.window.objects;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.wire.EventKind;
import dev.revenant.app.window.WithoutWindow;
import dev.revenant.app.window.inspection.DisplayNames;
import dev.revenant.app.window.inspection.Inspection;
import dev.revenant.app.window.inspection.Navigation;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.recording.ClassStatistics;
import dev.revenant.storage.model.recording.ObjectFilter;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.trace.Jvm;
import dev.revenant.storage.trace.TraceBuilder;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ObjectsViewModelTest extends WithoutWindow {
  private Inspection inspection;
  private ObjectsViewModel objects;

  private void open(TraceBuilder trace) throws IOException {
    inspection = inspect(trace);
    objects = new ObjectsViewModel(inspection);
    inspection.navigation().view().set(Navigation.View.OBJECTS);
  }

  @Test
  void statisticsLeadDownToAHistory() throws IOException {
    open(shop());
    assertThat(objects.classes().items()).startsWith(new ClassStatistics("", 2, 2, 0, 200, 364));
    objects.classes().selectKey(FRAME);
    objects.liveness().set(ObjectFilter.Liveness.LIVING);
    assertThat(numbers()).containsExactly(3L, 4L);
    objects.objects().selectKey(new LifetimeId(1, 4));
    objects.openSelected();
    assertThat(objects.opened().lifetime().map(DisplayNames::of)).contains("Frame #4");
  }

  @Test
  void whatWasCollectedAliveIsLeakedAndNotDead() throws IOException {
    TraceBuilder trace = new TraceBuilder();
    Jvm jvm = trace.jvm();
    jvm.release(jvm.birth(FRAME, 1));
    jvm.mark(EventKind.COLLECTED, jvm.birth(FRAME, 1), 0, 0);
    long constant = jvm.birth(FRAME, 1);
    jvm.mark(EventKind.KEPT, constant, 0, 0).mark(EventKind.COLLECTED, constant, 0, 0);
    open(trace);
    assertThat(objects.classes().items()).startsWith(new ClassStatistics("", 0, 2, 1, 0, 3));

    objects.liveness().set(ObjectFilter.Liveness.LEAKED);
    assertThat(numbers()).containsExactly(2L);
    objects.liveness().set(ObjectFilter.Liveness.DEAD);
    assertThat(numbers()).containsExactly(1L, 3L);
    objects.search().set("#2");
    assertThat(numbers()).isEmpty();
  }

  @Test
  void searchTakesAClassOrANumber() throws IOException {
    open(shop());
    objects.search().set("pooledbyte");
    assertThat(objects.classes().items())
        .extracting(ClassStatistics::className)
        .containsExactly("", BUFFER);
    assertThat(numbers()).containsExactly(1L);
    objects.search().set("#3");
    assertThat(numbers()).containsExactly(3L);
  }

  @Test
  void theRangeAndThePlayheadApply() throws IOException {
    open(shop());
    inspection.changeScope(
        scope -> scope.between(35 * MILLISECOND, Scope.END).at(55 * MILLISECOND));
    assertThat(numbers()).containsExactly(2L, 3L);
  }

  @Test
  void aLongListIsPagedAndTurnsBackWhenItShrinks() throws IOException {
    TraceBuilder trace = new TraceBuilder();
    Jvm jvm = trace.jvm();
    IntStream.range(0, 2 * ObjectsViewModel.PAGE_ROWS + 1).forEach(object -> jvm.birth(FRAME, 1));
    open(trace);
    objects.pager().turnTo(Long.MAX_VALUE);
    assertThat(numbers()).containsExactly(2L * ObjectsViewModel.PAGE_ROWS + 1);
    inspection.changeScope(scope -> scope.at(2_000));
    assertThat(numbers()).containsExactly(1L, 2L);
  }

  private List<Long> numbers() {
    return objects.objects().items().stream().map(object -> object.id().number()).toList();
  }
}
