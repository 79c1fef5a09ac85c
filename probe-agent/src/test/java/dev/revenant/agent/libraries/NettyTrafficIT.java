package dev.revenant.agent.libraries;

import static dev.revenant.agent.libraries.Checks.assertUndisturbed;
import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.testing.Fork;
import dev.revenant.agent.testing.Jdk;
import dev.revenant.agent.testing.RecordedLifetime;
import dev.revenant.agent.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import samples.libraries.CrowdedAllocator;
import samples.libraries.GrpcTraffic;
import samples.libraries.NettyTraffic;
import samples.libraries.ReactorTraffic;

class NettyTrafficIT {
  @ParameterizedTest
  @CsvSource({
    "newest, 4.2.21, CURRENT, on",
    "netty-4.1, 4.1.138, CURRENT, off",
    "newest, 4.2.21, JDK_25, on"
  })
  void leavesHttpTlsAndWebSocketsAlone(String library, String version, Jdk jdk, String scribble) {
    Fork program =
        Fork.of(NettyTraffic.class).on(jdk).options("treadmill=256k,scribble=" + scribble);
    if (!library.equals("newest")) {
      program.without("4.2.").library(library);
    }

    assertThat(assertUndisturbed(program, "netty").out()).contains("netty-buffer-" + version);
  }

  @Test
  void scribblesWithoutAFaultWhileThreadsCrowdTheAllocator() {
    Run run = Fork.of(CrowdedAllocator.class).options("scribble,treadmill=1m,quarantine=off").run();

    assertThat(run.traceOfSuccess().hits()).isEmpty();
    assertThat(run.trace().histories())
        .hasSizeGreaterThan(19_000)
        .allMatch(RecordedLifetime::isDead);
  }

  @Test
  void leavesReactorNettyAlone() {
    assertThat(assertUndisturbed(Fork.of(ReactorTraffic.class), "netty").out())
        .contains("reactor-netty-http-1.4.0");
  }

  @Test
  void leavesGrpcAlone() {
    Run run = assertUndisturbed(Fork.of(GrpcTraffic.class), "netty");

    assertThat(run.trace().histories())
        .allMatch(life -> life.birth().symbol().startsWith("io.grpc."));
  }
}
