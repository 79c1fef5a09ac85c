package dev.revenant.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.testing.Fork;
import dev.revenant.agent.testing.RecordedLifetime;
import dev.revenant.agent.testing.Run;
import dev.revenant.agent.testing.Trace;
import dev.revenant.agent.wire.EventKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import samples.netty.Churn;
import samples.netty.OneHit;
import samples.netty.RawWrites;
import samples.own.Conventional;

class OptionsIT {
  @Test
  void quarantineOffLeavesReuseAloneAndLinksTheLives() {
    Run run = churn("quarantine=off,access=stacks");
    Trace trace = run.traceOfSuccess();

    assertThat(Integer.parseInt(run.out().strip())).isLessThan(100);
    assertThat(trace.hits()).isEmpty();
    assertThat(trace.histories()).hasSize(1010).allMatch(RecordedLifetime::isDead);
    RecordedLifetime late = trace.histories().get(999);
    assertThat(trace.history(late.birth().related()).isDead()).isTrue();
    assertThat(late.steps(EventKind.ACCESS))
        .hasSize(2)
        .allMatch(step -> step.stack().isIn("churn"));
  }

  @Test
  void onlyAndExcludeChooseClassesAndSpareTheRestTheQuarantine() {
    Run run = churn("only=io.netty.buffer.PooledByteBuf,exclude=*Direct*");

    assertThat(run.traceOfSuccess().histories())
        .hasSize(10)
        .allMatch(history -> history.birth().symbol().contains("Heap"));
    assertThat(Integer.parseInt(run.out().strip())).isLessThan(100);
  }

  @Test
  void anOnlyPatternThatChoseNothingIsReported() {
    assertThat(churn("only=PooledByteBuff").uncheckedTrace().warnings())
        .singleElement()
        .asString()
        .startsWith("Matched nothing: --only PooledByteBuff");
  }

  @Test
  void sampleKeepsWholeLifetimes() {
    Trace trace = churn("sample=10,exclude=*Heap*,access=off").traceOfSuccess();

    assertThat(trace.histories()).hasSizeBetween(30, 200);
    assertThat(trace.histories()).allMatch(history -> history.counts().equals(List.of(1, 2, 0)));
    assertThat(trace.histories()).allMatch(history -> history.steps(EventKind.ACCESS).isEmpty());
  }

  @Test
  void withoutStacksOnlyTheHitHasOne() {
    Trace.Hit hit =
        Fork.of(OneHit.class).options("stacks=off").run().traceOfSuccess().onlyHitIn("main");

    assertThat(hit.history().counts()).containsExactly(1, 2, 1, 0);
    assertThat(hit.history().death().thread()).isEqualTo("closer");
    assertThat(hit.history().death().stack().all()).isEmpty();
  }

  @Test
  void stacksSurviveAJvmThatKeepsNoneInThrowables() {
    Trace trace = Fork.of(OneHit.class).flags("-XX:-StackTraceInThrowable").run().traceOfSuccess();

    assertThat(trace.onlyHitIn("main").history().death().stack().line()).endsWith("// freed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"newest", "netty-4.1"})
  void scribbleFindsARawWriteAndHoldsNoMoreThanTheTreadmill(String library) {
    Run run = Fork.of(RawWrites.class).library(library).options("scribble,treadmill=64k").run();

    assertThat(run.traceOfSuccess().hits()).hasSize(1);
    Trace.Hit hit = run.trace().hits().get(0);
    assertThat(hit.note().detail()).contains("offset 19");
    assertThat(hit.history().death().stack().line()).endsWith("// freed");
    assertThat(run.out().lines()).containsExactly("read 55", "held 51");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "on-hit=explode|on-hit must be one of log, throw, halt, suspend, not 'explode'",
        "profile=absent.profile|absent.profile: there is no such file",
        "file=no/such/folder/t.zombies|cannot write no/such/folder/t.zombies",
      })
  void aBadOptionIsNamedAndTheProgramRunsOn(String options, String message) {
    Run run = Fork.of(Conventional.class).options(options).run();

    assertThat(run.err()).contains("revenant: " + message, "the program runs on");
    assertThat(run.status()).isZero();
    assertThat(run.out()).contains("usesRecycled: done");
  }

  @Test
  void anExistingFileIsKept(@TempDir Path temporary) throws IOException {
    Path folder = Files.createDirectory(temporary.resolve("with space, comma"));
    Path taken = Files.writeString(folder.resolve("run.zombies"), "precious");

    Run run = Fork.of(OneHit.class).options("file=" + taken.toString().replace(",", "%2C")).run();

    Path other = folder.resolve("run-" + run.process().pid() + ".zombies");
    assertThat(taken).hasContent("precious");
    assertThat(Trace.of(Files.readAllBytes(other)).hits()).hasSize(1);
    assertThat(run.err()).contains("exists; recording to " + other);
  }

  private static Run churn(String options) {
    return Fork.of(Churn.class)
        .flags("-Dio.netty.leakDetection.level=disabled")
        .options(options)
        .run();
  }
}
