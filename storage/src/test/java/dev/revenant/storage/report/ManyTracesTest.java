package dev.revenant.storage.report;

import static dev.revenant.storage.diagnosis.ScriptedRecording.BUFFER;
import static dev.revenant.storage.diagnosis.ScriptedRecording.at;
import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.wire.EventKind;
import dev.revenant.agent.wire.HitKind;
import dev.revenant.storage.model.recording.Progress;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.model.recording.TraceSource;
import dev.revenant.storage.store.Store;
import dev.revenant.storage.suppress.Suppressions;
import dev.revenant.storage.trace.Jvm;
import dev.revenant.storage.trace.TraceBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManyTracesTest {
  @TempDir Path folder;

  @Test
  void equalCausesAreMergedAndEachJvmNamesItsTrace() throws IOException {
    Files.createDirectory(folder.resolve("host"));
    Path late = Files.write(folder.resolve("a.zombies"), run(5_000, "Cart.clear:31"));
    Path early = Files.write(folder.resolve("host/b.zombies"), run(0, "Cart.clear:31"));
    Files.write(folder.resolve("c.zombies"), run(9_000, "Till.close:7"));

    try (Store store = Store.load(List.of(folder, late), Progress.NONE)) {
      Report report = Report.of(store, Suppressions.NONE);

      assertThat(report.headline()).isEqualTo("3 hits from 2 causes, 1 certain leak");
      assertThat(report.leaks().get(0).cohort().count()).isEqualTo(3);
      assertThat(report.textOf(report.hitGroups().get(0)))
          .contains("twice, in 2 of 3 JVMs", early.toString());
      assertThat(store.summary().complete()).isTrue();
      assertThat(store.sourceOf(2)).contains(new TraceSource(late, 1));
    }
  }

  @Test
  void damageInOneTraceCostsNoOtherAndIsNamed() throws IOException {
    byte[] whole = run(0, "Cart.clear:31");
    Files.write(folder.resolve("cut.zombies"), Arrays.copyOf(whole, whole.length - 3));
    Files.write(folder.resolve("whole.zombies"), run(5_000, "Till.close:7"));
    Files.createFile(folder.resolve("empty.zombies"));

    try (Store store = Store.load(List.of(folder), Progress.NONE)) {
      assertThat(store.hits(Scope.ALL)).hasSize(2);
      assertThat(store.summary().complete()).isFalse();
      assertThat(store.summary().notices())
          .satisfiesExactly(
              notice -> assertThat(notice).contains("empty.zombies: it is empty"),
              notice -> assertThat(notice).contains("cut.zombies is shown only in part"));
    }
  }

  private static byte[] run(long start, String releaser) {
    TraceBuilder trace = new TraceBuilder();
    Jvm jvm = trace.jvm(start).profile("netty", "io.netty.");
    long buffer = jvm.birth(BUFFER, 8, at("Main.main:1"));
    jvm.release(buffer, at(releaser))
        .hit(HitKind.USE_AFTER_RELEASE, buffer, "readInt", at("Main.main:3"));
    jvm.mark(EventKind.COLLECTED, jvm.birth(BUFFER, 16, at("Feed.poll:8")), 0, 0).exit();
    return trace.bytes();
  }
}
