package dev.revenant.app.window.steps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.revenant.agent.wire.AccessKind;
import dev.revenant.app.window.WithoutWindow;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.trace.Jvm;
import dev.revenant.storage.trace.TraceBuilder;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ThreadLanesTest extends WithoutWindow {
  private static final String SUBMIT = "shop.Cart.submit(Cart.java:3)";
  private static final String TASK = "shop.Cart.lambda$submit$0(Cart.java:4)";
  private static final String RUN = "java.lang.Thread.run(Thread.java:840)";

  private final TraceBuilder trace = new TraceBuilder();
  private final Jvm jvm = trace.jvm();
  private final long buffer = jvm.birth(BUFFER, 8, SUBMIT);

  @Test
  void anArrowGoesFromASubmissionToItsTasksFirstStep() throws IOException {
    jvm.handOff(buffer, AccessKind.TASK, "shop.Cart$$Lambda", SUBMIT).retain(buffer, SUBMIT);
    jvm.thread("packer").retain(buffer, TASK, RUN).release(buffer, TASK, RUN);
    jvm.thread("main").release(buffer, SUBMIT);

    ThreadLanes lanes = lanes();
    assertThat(lanes.steps()).extracting(lanes::laneOf).containsExactly(0, 0, 0, 1, 1, 0);
    assertThat(lanes.handOffs())
        .extracting(arrow -> arrow.from().number(), arrow -> arrow.to().number())
        .containsExactly(tuple(2L, 4L));
  }

  @Test
  void aChangeOfThreadAloneIsNoHandOffAndFurtherThreadsShareALane() throws IOException {
    IntStream.range(0, 6)
        .forEach(thread -> jvm.thread("worker-" + thread).retain(buffer, TASK, RUN));

    ThreadLanes lanes = lanes();
    assertThat(lanes.steps()).extracting(lanes::laneOf).containsExactly(0, 1, 2, 3, 4, 4, 4);
    assertThat(lanes.handOffs()).isEmpty();
  }

  @Test
  void stepsStandSideBySideWhateverGapsTheirNumbersHave() throws IOException {
    IntStream.range(0, 5).forEach(again -> jvm.retain(buffer, SUBMIT));
    List<Step> even = lanes().steps().stream().filter(step -> step.number() % 2 == 0).toList();

    ThreadLanes lanes = new ThreadLanes(even, List.of(), Map.of(), List.of());
    assertThat(even).extracting(step -> lanes.placeOf(step.number())).containsExactly(0, 1, 2);
  }

  private ThreadLanes lanes() throws IOException {
    return ThreadLanes.of(inspect(trace).store().history(jvm.id(buffer), Scope.END).orElseThrow());
  }
}
