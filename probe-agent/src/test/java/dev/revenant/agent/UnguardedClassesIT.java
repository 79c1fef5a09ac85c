package dev.revenant.agent;

import static dev.revenant.agent.testing.Misuse.assertCaught;
import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.testing.Fork;
import dev.revenant.agent.testing.Jdk;
import dev.revenant.agent.testing.Run;
import dev.revenant.agent.testing.Trace;
import dev.revenant.agent.wire.HitKind;
import dev.revenant.agent.wire.Note;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import samples.faults.BusyLoader;

/** No class stays unguarded in silence. */
class UnguardedClassesIT {
  @Test
  void theJdksClassesAreGuardedWhereverTheyAreFirstNeeded() {
    Path source = Path.of("src/test/java/samples/foreign/ArenaUnderLoader.java").toAbsolutePath();
    Path classes = Path.of("target/test-classes").toAbsolutePath();

    Trace trace =
        Fork.of(source.toString(), classes.toString()).on(Jdk.JDK_25).run().traceOfSuccess();

    assertCaught(trace, "readsLate", HitKind.USE_AFTER_RELEASE);
    assertThat(trace.leaks()).isEmpty();
  }

  @Test
  void classesThatLoadInsideTheTransformerAreRepairedAndNamed() throws IOException {
    try (Run run = Fork.of(BusyLoader.class).start().awaitOutput("loaded")) {
      Run.until(() -> hasWarned(run));
      Trace trace = run.type("").await().uncheckedTrace();

      assertThat(run.status()).as(run.err()).isZero();
      assertThat(trace.hits()).containsExactly(assertCaught(trace, "err", HitKind.OVER_RELEASE));
      assertThat(trace.leaks()).isEmpty();
      assertThat(trace.notes(Note.Warning.class))
          .allMatch(warning -> warning.kind() == Note.Warning.Kind.UNGUARDED)
          .allMatch(warning -> warning.text().contains("guarded late"))
          .anyMatch(warning -> warning.text().startsWith("io.netty.buffer.AbstractByteBuf "));
    }
  }

  @Test
  void noObjectIsAccusedWhereAClassCannotBeGuarded(@TempDir Path folder) throws IOException {
    Path profile =
        Files.writeString(
            folder.resolve("tickets.profile"),
            "type Ticket\n birth <init>\n retain share\n release punch\n access show\n");
    // Each increment takes 8 of the 65,535 bytes that a method may have.
    Path source =
        Files.writeString(
            folder.resolve("Fair.java"),
            """
            public class Fair {
              static int calls;
              static class Ticket { void share() {} void punch() {} void show() {} }
              static class Huge extends Ticket { void share() { CALLS } }
              public static void main(String[] args) {
                Ticket shared = new Huge();
                shared.share();
                shared.punch();
                shared.show();
                new Ticket().show();
              }
            }
            """
                .replace("CALLS", "calls++;".repeat(8_191)));

    Trace trace = Fork.of(source.toString()).options("profile=" + profile).run().uncheckedTrace();

    assertThat(trace.warnings())
        .anyMatch(text -> text.startsWith("Fair$Huge could not be guarded"));
    assertThat(trace.hits()).isEmpty();
    assertThat(trace.histories()).isNotEmpty();
    assertThat(trace.leaks()).isEmpty();
  }

  private static boolean hasWarned(Run run) throws IOException {
    try {
      return !Trace.of(Files.readAllBytes(run.folder().resolve("run.zombies")))
          .warnings()
          .isEmpty();
    } catch (UncheckedIOException insideAFrame) {
      return false;
    }
  }
}
