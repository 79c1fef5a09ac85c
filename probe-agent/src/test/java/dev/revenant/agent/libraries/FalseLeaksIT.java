package dev.revenant.agent.libraries;

import static dev.revenant.agent.libraries.Checks.traceOf;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.tools.attach.VirtualMachine;
import dev.revenant.agent.testing.Fork;
import dev.revenant.agent.testing.RecordedLifetime;
import dev.revenant.agent.testing.Run;
import dev.revenant.agent.testing.Trace;
import dev.revenant.agent.wire.Note;
import java.lang.reflect.Method;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import samples.Scenarios;
import samples.libraries.CallUnderWay;
import samples.libraries.NettyLeftovers;

class FalseLeaksIT {
  @ParameterizedTest
  @CsvSource({"newest, 4.2.21", "netty-4.1, 4.1.138"})
  void onlyWhatLosesSomethingIsAHarmfulLeak(String library, String version) {
    Run run =
        Fork.of(NettyLeftovers.class).library(library).flags("-XX:MaxDirectMemorySize=64m").run();
    Trace trace = traceOf(run, "netty-buffer-" + version + ".Final", "netty");
    List<String> harmless =
        trace.notes(Note.Type.class).stream()
            .filter(type -> type.traits().harmless())
            .map(Note.Type::className)
            .toList();

    for (Method scenario : Scenarios.of(NettyLeftovers.class)) {
      String name = scenario.getName();
      assertThat(trace.bornIn(name))
          .as(name)
          .isNotEmpty()
          .filteredOn(life -> life.isLeak() && !harmless.contains(life.birth().symbol()))
          .hasSize(name.startsWith("leaks") ? 1 : 0);
    }
    assertThat(trace.bornIn("dropsHeapMemory")).anyMatch(RecordedLifetime::isLeak);
    assertThat(run.out())
        .contains(
            "slice refused",
            "findsNoPooledMemory: OutOf",
            "findsNoAdaptiveMemory: OutOf",
            "releasesASpy: done");
  }

  @Test
  void aCallThatWasUnderWayAtAnAttachStillExcusesItsResult() throws Exception {
    try (Run run = Fork.of(CallUnderWay.class).withoutAgent().start().awaitOutput("waiting")) {
      VirtualMachine target = VirtualMachine.attach(Long.toString(run.process().pid()));
      target.loadAgent(Fork.AGENT.toString(), "file=run.zombies");
      target.detach();
      Trace trace = run.type("go on").await().traceOfSuccess();

      assertThat(trace.bornIn("copies")).isNotEmpty().noneMatch(RecordedLifetime::isLeak);
      assertThat(trace.bornIn("leaks")).singleElement().matches(RecordedLifetime::isLeak);
    }
  }
}
