package dev.revenant.storage.collect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.testing.TestProcess;
import dev.revenant.storage.model.recording.Progress;
import dev.revenant.storage.store.Store;
import dev.revenant.storage.trace.Jvm;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A limit on the size of files makes writes fail as on a full disk. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class FullDiskTest {
  @Test
  void givesOneMessageLetsTheAgentsGoAndKeepsTheTraceSoFar(@TempDir Path folder) throws Exception {
    List<String> command = new ArrayList<>(List.of("sh", "-c", "ulimit -f 200; exec \"$@\"", "sh"));
    command.addAll(TestProcess.java(Flood.class));

    try (TestProcess jvm = TestProcess.start(folder, command)) {
      assertThat(jvm.exits(0).out().lines().filter(line -> line.startsWith("failed")))
          .singleElement()
          .asString()
          .matches("failed: cannot write t.zombies: .+; the recording has stopped");
      assertThat(jvm.out()).contains("bystander let go: true", "newcomer: REFUSED");
    }
    try (Store store = Store.load(folder.resolve("t.zombies"), Progress.NONE)) {
      assertThat(store.summary().events()).isGreaterThan(10_000);
      assertThat(store.summary().notices()).singleElement().asString().contains("cut off");
    }
  }

  @Test
  void aDiskThatIsFullFromTheStartKeepsNoStub(@TempDir Path folder) throws Exception {
    // The pipe takes the output, which no file could.
    List<String> command =
        new ArrayList<>(List.of("sh", "-c", "(ulimit -f 0; exec \"$@\" 2>&1) | cat", "sh"));
    command.addAll(TestProcess.java(Flood.class, "-XX:-UsePerfData"));

    try (TestProcess jvm = TestProcess.start(folder, command)) {
      assertThat(jvm.exits(0).out()).contains("cannot write t.zombies: ");
    }
    assertThat(folder.resolve("t.zombies")).doesNotExist();
  }

  static final class Flood {
    public static void main(String[] args) throws IOException {
      News news = new News();
      try (Collector collector =
              Collector.start(CollectorSettings.writingTo(Path.of("t.zombies")), news);
          ScriptedAgent bystander = new ScriptedAgent(collector);
          ScriptedAgent agent = new ScriptedAgent(collector)) {
        bystander.start(collector.token());
        Jvm jvm = agent.start(collector.token());
        Random random = new Random(1);
        try {
          while (true) {
            jvm.release(jvm.birth("shop.Buffer", random.nextInt(1_000)));
          }
        } catch (UncheckedIOException e) {
          System.out.println("bystander let go: " + bystander.isHungUpOn());
        }
        try (ScriptedAgent newcomer = new ScriptedAgent(collector)) {
          System.out.println("newcomer: " + newcomer.greet(collector.token()).kind());
        }
      }
      news.told.forEach(System.out::println);
    }
  }
}
