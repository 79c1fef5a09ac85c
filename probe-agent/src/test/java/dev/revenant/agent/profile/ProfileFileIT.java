package dev.revenant.agent.profile;

import static dev.revenant.agent.testing.Misuse.assertCaught;
import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.testing.Fork;
import dev.revenant.agent.testing.Run;
import dev.revenant.agent.testing.Trace;
import dev.revenant.agent.wire.HitKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import samples.libraries.VideoFrames;

class ProfileFileIT {
  @TempDir Path folder;

  @Test
  void theExampleInTheDocsCatchesItsBugs() throws IOException {
    Trace trace = runWith(ProfileFileTest.example()).traceOfSuccess();

    Trace.Hit read = assertCaught(trace, "readsTileAfterReuse", HitKind.USE_AFTER_RELEASE);
    assertThat(read.history().counts()).containsExactly(1, 2, 1, 0);
    assertThat(read.history().birth().value()).isEqualTo(64);
    assertThat(read.note().viewClass()).endsWith("$Tile");
    assertCaught(trace, "unpinsTwice", HitKind.OVER_RELEASE);
    assertThat(trace.hits()).hasSize(2);
    assertThat(trace.leaks()).isEmpty();
    assertThat(trace.profiles()).containsExactly("frames");
  }

  @Test
  void reportsEachLineThatMatchedNothing() throws IOException {
    Run run =
        runWith(
            """
            type Frame
              birth <init> size=pixles.capacity()
              release unpinn
              access paint +optional
            type Fraem
            """);

    assertThat(run.uncheckedTrace().warnings())
        .satisfiesExactly(
            value -> assertThat(value).contains("frames.profile:2", "'pixles.capacity()'"),
            rule -> assertThat(rule).contains("frames.profile:3", "'release unpinn'"),
            type -> assertThat(type).contains("frames.profile:5", "Fraem: no such class"));
  }

  private Run runWith(String profile) throws IOException {
    Path file = Files.writeString(folder.resolve("frames.profile"), profile);
    return Fork.of(VideoFrames.class).options("file=run.zombies,profile=" + file).run();
  }
}
