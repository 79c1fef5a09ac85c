package dev.revenant.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.testing.Fork;
import dev.revenant.agent.testing.RecordedLifetime;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import samples.netty.PassedAlong;

class SamplingIT {
  @ParameterizedTest
  @ValueSource(strings = {"newest", "netty-4.1"})
  void aSampledObjectHasAllItsHandOffsViewsAndOwners(String library) {
    List<List<String>> all = histories(library, "sample=1");
    List<List<String>> sampled = histories(library, "sample=4");

    assertThat(all).hasSize(PassedAlong.BUFFERS);
    assertThat(all.get(0))
        .anyMatch(step -> step.matches("ACCESS channelRead .*ByteBufHolder.*"))
        .anyMatch(step -> step.matches("RELEASE .*ByteBufHolder.*PassedAlong.Answer"));
    assertThat(sampled).hasSizeBetween(40, 200).containsOnly(all.get(0));
  }

  private static List<List<String>> histories(String library, String options) {
    return Fork.of(PassedAlong.class)
        .library(library)
        .flags("-Dio.netty.leakDetection.level=disabled")
        .options(options)
        .run()
        .traceOfSuccess()
        .histories()
        .stream()
        .map(history -> history.steps().stream().map(SamplingIT::describe).toList())
        .toList();
  }

  private static String describe(RecordedLifetime.Step step) {
    return "%s %s %d via %s for %s"
        .formatted(step.kind(), step.symbol(), step.count(), step.view(), step.owner());
  }
}
