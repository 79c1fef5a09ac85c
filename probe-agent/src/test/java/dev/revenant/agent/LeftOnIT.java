package dev.revenant.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.testing.Fork;
import dev.revenant.agent.testing.RecordedLifetime;
import dev.revenant.agent.testing.Run;
import dev.revenant.agent.testing.TestProcess;
import dev.revenant.agent.testing.Trace;
import dev.revenant.agent.wire.EventKind;
import dev.revenant.agent.wire.stream.Frame;
import dev.revenant.agent.wire.stream.StreamHeader;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import samples.netty.LongRunner;

/** The lone agent, as it is left on in production. */
class LeftOnIT {
  private static final String SMALL_HEAP = "-Xmx96m";

  @TempDir Path folder;

  @Test
  void keepsItsFileWithinTheLimitAndTheHistoriesOfHitsWhole() throws IOException {
    try (Run run = Fork.of(LongRunner.class).flags(SMALL_HEAP).options("max-size=64k").start()) {
      run.type("hold").type("misuse").type("serve 60000").type("misuseHeld").type("exit");

      assertThat(run.await().status()).isZero();
      assertThat(run.messages()).isEmpty();
      assertThat(run.folder().toFile().list()).noneMatch(name -> name.endsWith(".trimming"));
      assertThat(Files.size(run.folder().resolve("run.zombies"))).isLessThanOrEqualTo(64 << 10);
      Trace trace = run.uncheckedTrace();
      assertThat(trace.isComplete()).isTrue();
      assertThat(trace.histories()).hasSizeLessThan(30_000);
      assertThat(trace.hits())
          .hasSize(2)
          .allSatisfy(hit -> assertThat(hit.history().counts()).containsExactly(1, 0));
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aStalledPipeCostsCountedEventsButNoHitAndMakesNoLeak() throws Exception {
    Path pipe = pipe();
    try (Run run = start(pipe)) {
      run.type("hold")
          .type("serve 400000")
          .type("excuse")
          .type("serve 50000")
          .type("misuse")
          .awaitOutput("misuse: done");
      ByteArrayOutputStream stream = new ByteArrayOutputStream();
      try (InputStream in = new BufferedInputStream(new FileInputStream(pipe.toFile()))) {
        copyUntilEventsFlow(in, stream);
        run.type("misuseHeld").type("forget").type("exit");
        in.transferTo(stream);
      }
      Trace trace = Trace.of(stream.toByteArray());

      assertThat(trace.losses())
          .isNotEmpty()
          .allSatisfy(
              loss -> {
                assertThat(loss.events()).isPositive();
                assertThat(loss.reason()).isEqualTo("the trace could not be written fast enough");
              });
      assertThat(trace.hits()).hasSize(2);
      assertThat(trace.histories())
          .filteredOn(history -> !history.steps(EventKind.COLLECTED).isEmpty())
          .isNotEmpty()
          .noneMatch(RecordedLifetime::isLeak);
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aProgramEndsThoughItsPipeIsNeverRead() throws Exception {
    try (Run run = start(pipe())) {
      assertThat(run.type("misuse").type("exit").await().status()).isZero();
      assertThat(run.messages())
          .containsExactly(
              "the trace could not be written fast enough, so the end of the recording is missing");
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void recordsToANameThatTheLocaleCannotSpell() {
    String script =
        "LC_ALL=C \"$0\" \"-javaagent:$1=file=$(printf 'caf\\303\\251').zombies\" -version";
    TestProcess java =
        TestProcess.start(
            folder, List.of("sh", "-c", script, TestProcess.JAVA, Fork.AGENT.toString()));

    assertThat(java.exits(0).messages()).isEmpty();
    assertThat(folder.toFile().list()).anyMatch(name -> name.endsWith(".zombies"));
  }

  @Test
  void theRecordingEndsWhereTheLimitCannotBeKept() throws IOException {
    Files.createDirectories(folder.resolve("t.zombies.trimming/in the way"));
    Path file = folder.resolve("t.zombies");
    try (Run run = Fork.of(LongRunner.class).options("max-size=64k,file=" + file).start()) {
      run.type("serve 30000").awaitOutput("the recording ends and the program goes on");

      assertThat(run.type("exit").await().status()).isZero();
      Trace trace = Trace.of(Files.readAllBytes(file));
      assertThat(trace.isComplete()).isTrue();
      assertThat(trace.warnings()).singleElement().asString().contains("ended early: cannot trim");
    }
  }

  private Path pipe() {
    TestProcess.start(folder, List.of("mkfifo", "pipe")).exits(0);
    return folder.resolve("pipe");
  }

  private static Run start(Path pipe) {
    return Fork.of(LongRunner.class)
        .atFullSpeed()
        .flags(SMALL_HEAP)
        .options("when-slow=drop,stacks=off,file=" + pipe)
        .start();
  }

  /** The hit was the last thing to be queued, so after it there is room again. */
  private static void copyUntilEventsFlow(InputStream in, OutputStream out) throws IOException {
    out.write(in.readNBytes(StreamHeader.LENGTH));
    Frame frame;
    do {
      frame = Frame.read(in);
      out.write(frame.stored());
    } while (!frame.wantsReceipt());
  }
}
