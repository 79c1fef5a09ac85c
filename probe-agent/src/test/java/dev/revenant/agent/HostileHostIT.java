package dev.revenant.agent;

import static dev.revenant.agent.testing.Misuse.assertCaught;
import static dev.revenant.agent.wire.HitKind.OVER_RELEASE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.testing.Fork;
import dev.revenant.agent.testing.Jdk;
import dev.revenant.agent.testing.Run;
import dev.revenant.agent.testing.Trace;
import dev.revenant.agent.wire.Note;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import samples.faults.Exhaustion;
import samples.faults.ExtraRelease;
import samples.faults.FailedConstructors;
import samples.faults.ManyThreads;
import samples.faults.Plugins;
import samples.faults.SuddenEnd;
import samples.faults.WithByteBuddy;
import samples.faults.WithMocks;

/** Programs that make life hard for an agent. */
class HostileHostIT {
  @ParameterizedTest
  @EnumSource
  void aFullStackAFullHeapAndInterruptsCauseNoFalseHit(Jdk jdk) {
    Run run = Fork.of(Exhaustion.class).on(jdk).flags("-Xmx64m").run();
    Trace trace = run.uncheckedTrace();

    assertThat(run.out().lines())
        .as(run.err())
        .containsExactly("released true, retained some true", "still interrupted true");
    assertThat(run.status()).isZero();
    assertOnlyTheMistake(trace);
    assertThat(trace.warnings()).isEmpty();
    assertThat(trace.losses())
        .isNotEmpty()
        .allMatch(lost -> lost.reason().startsWith("the program met "));
    assertThat(trace.isComplete()).isTrue();
  }

  @Test
  void anIsolatedLoaderIsGuardedAndNotPinned() {
    Run run = Fork.of(Plugins.class).options("track=Plugins$Plugin").run();

    assertOnlyTheMistake(run.traceOfSuccess());
    assertThat(run.trace().leaks()).hasSize(1);
    assertThat(run.out()).contains("unloaded true");
  }

  @Test
  void virtualThreadsLeaveNothingBehindInASmallHeap() {
    Run run = Fork.of(ManyThreads.class, "100000").on(Jdk.JDK_25).flags("-Xmx32m").run();

    assertOnlyTheMistake(run.traceOfSuccess());
    assertThat(
            run.trace().histories().stream()
                .filter(history -> history.birth().symbol().endsWith("ByteBuf"))
                .count())
        .isEqualTo(100_001);
    assertThat(run.trace().leaks()).isEmpty();
  }

  @Test
  void runsBesideJacocoAndMockito() {
    Run run = Fork.of(WithMocks.class).flags("-javaagent:" + Fork.jars("jacoco").get(0)).run();

    assertOnlyTheMistake(run.traceOfSuccess());
    assertThat(run.out()).contains("mock read 42", "spy read 1");
    assertThat(run.folder().resolve("jacoco.exec")).isNotEmptyFile();
  }

  @Test
  void runsBesideAnotherByteBuddyThatAdvisesTheSameMethods() {
    Run run = Fork.of(WithByteBuddy.class).run();

    assertOnlyTheMistake(run.traceOfSuccess());
    assertThat(run.out()).contains("advised 2");
  }

  @Test
  void anObjectWhoseConstructorThrowsIsNoLeak() {
    Run run = Fork.of(FailedConstructors.class).flags("-XX:MaxDirectMemorySize=8m").run();

    assertThat(run.out().lines()).containsExactly("refused", "refused", "refused", "count 1");
    assertThat(run.traceOfSuccess().leaks()).isEqualTo(run.trace().bornIn("leaks")).hasSize(1);
  }

  @Test
  void theLastDeathOfNativeMemoryOutlivesTheJvm() {
    Trace trace = Fork.of(SuddenEnd.class).run().trace();

    assertThat(trace.isComplete()).isFalse();
    assertThat(trace.bornIn("last"))
        .singleElement()
        .matches(history -> history.death().stack().isIn("last"));
  }

  @Test
  void aSecondCopyStandsDownAndShutdownHooksAreRecorded() {
    Run run =
        Fork.of(ExtraRelease.class)
            .flags("-javaagent:" + Fork.AGENT + "=file=run.zombies")
            .options("file=second.zombies")
            .run();

    assertOnlyTheMistake(run.traceOfSuccess());
    assertThat(run.err()).contains("already being recorded");
    assertThat(run.folder().resolve("second.zombies")).doesNotExist();
  }

  @Test
  void namedModulesAreGuardedAndNothingIsOpenedToThem(@TempDir Path folder) throws IOException {
    Path descriptor =
        Files.writeString(
            folder.resolve("module-info.java"),
            "module shop { requires io.netty.buffer; requires io.netty.common; }");
    Path main =
        Files.writeString(
            folder.resolve("Main.java"),
            """
            package shop;
            public class Main {
              public static void main(String[] args) {
                Module base = Object.class.getModule();
                System.out.println(base.isOpen("java.lang", Main.class.getModule())
                    || base.isOpen("java.lang", ClassLoader.getSystemClassLoader().getUnnamedModule()));
                var buffer = io.netty.buffer.Unpooled.buffer(8).writeLong(1);
                var view = buffer.slice();
                buffer.release();
                view.readLong();
              }
            }
            """);
    String netty = String.join(File.pathSeparator, Fork.jars("netty-4.2.0"));
    Path classes = folder.resolve("classes");
    ToolProvider.findFirst("javac")
        .orElseThrow()
        .run(
            System.out,
            System.err,
            "--release",
            "17",
            "-p",
            netty,
            "-d",
            classes.toString(),
            descriptor.toString(),
            main.toString());

    Run run =
        Fork.of("--module", "shop/shop.Main")
            .flags("-p", netty + File.pathSeparator + classes)
            .run();

    assertThat(run.out().strip()).isEqualTo("false");
    Note.Hit hit = run.trace().hits().get(0).note();
    assertThat(hit.viewClass()).contains("Sliced");
    assertThat(hit.fields()).contains(new Note.Field("writerIndex", "8"));
  }

  private static void assertOnlyTheMistake(Trace trace) {
    assertThat(trace.hits()).containsExactly(assertCaught(trace, "err", OVER_RELEASE));
  }
}
