package dev.revenant.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.testing.Fork;
import dev.revenant.agent.testing.Jdk;
import dev.revenant.agent.testing.RecordedLifetime;
import dev.revenant.agent.testing.Run;
import dev.revenant.agent.wire.EventKind;
import dev.revenant.agent.wire.Note;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import samples.netty.BusyLoop;
import samples.netty.Maze;

class TracedStacksIT {
  @ParameterizedTest
  @EnumSource
  void stacksFoundWithoutAWalkAreThoseThatAWalkGives(Jdk jdk) {
    Run run = Fork.of(Maze.class).on(jdk).run();
    List<RecordedLifetime> histories = run.traceOfSuccess().histories();

    List<String> recorded =
        histories.get(histories.size() - 1).steps(EventKind.RETAIN).stream()
            .map(TracedStacksIT::callers)
            .toList();
    assertThat(run.out().lines().findFirst()).contains("walks false");
    assertThat(recorded).hasSizeGreaterThan(4_000).noneMatch(stack -> stack.contains(":0"));
    assertThat(run.trace().notes(Note.Location.class))
        .filteredOn(frame -> frame.className().startsWith("samples."))
        .extracting(Note.Location::file)
        .containsOnly("Maze.java");
    assertThat(recorded).isEqualTo(run.out().lines().skip(1).toList());
  }

  @ParameterizedTest
  @EnumSource
  void aLoopInATestNeedsNoWalkAndTheProgramKeepsItsOwnLines(Jdk jdk) {
    Run run = Fork.of(BusyLoop.class).on(jdk).run();

    run.traceOfSuccess();
    assertThat(run.out().lines().findFirst()).contains("walks false");
    assertThat(run.out().lines().skip(1))
        .hasSize(3)
        .allMatch(
            stack ->
                stack.matches(".*loops\\(BusyLoop.java:\\d+\\).*main\\(BusyLoop.java:\\d+\\)]"))
        .noneMatch(stack -> stack.contains("Unknown Source"));
  }

  private static String callers(RecordedLifetime.Step step) {
    return step.stack().all().stream()
        .skip(1)
        .map(frame -> frame.className() + "." + frame.method() + ":" + frame.line())
        .collect(Collectors.joining(" "));
  }
}
