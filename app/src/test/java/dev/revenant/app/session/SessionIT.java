package dev.revenant.app.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.revenant.agent.options.AgentOptions;
import dev.revenant.app.launch.Program;
import dev.revenant.storage.model.recording.Progress;
import dev.revenant.storage.store.Store;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What only the window does with a session: follow it live, read its console, and save it. */
@Timeout(180)
class SessionIT {
  @TempDir Path folder;

  @Test
  void savesWhileRecordingAndAfterwardsAndLeavesNothingBehind() throws Exception {
    List<String> console = new CopyOnWriteArrayList<>();
    SessionListener listener =
        new SessionListener() {
          @Override
          public void output(String text, boolean standardError) {
            console.add(standardError ? "" : text);
          }
        };
    String java = Demo.program().command().get(0);
    Map<String, String> environment = Map.of("CLASSPATH", System.getProperty("java.class.path"));
    Program program =
        new Program(List.of(java, "sample.Puppet", "hit", "sleep"), folder, environment, false);
    Path temporary;

    try (Session session =
        Sessions.launch(program, SessionSettings.temporary(AgentOptions.NONE, 0), listener)) {
      temporary = session.trace();
      await()
          .atMost(Duration.ofMinutes(2))
          .until(
              () ->
                  session.store().summary().hits() == 1 && String.join("", console).endsWith("\n"));
      session.saveAs(folder.resolve("early.zombies"));
      session.stop();
      assertThat(session.finished().get()).isPresent();
      session.saveAs(folder.resolve("whole.zombies"));
    }

    assertThat(String.join("", console)).isEqualToIgnoringNewLines("hit done");
    assertThat(temporary.getParent()).doesNotExist();
    try (Store early = Store.load(folder.resolve("early.zombies"), Progress.NONE);
        Store whole = Store.load(folder.resolve("whole.zombies"), Progress.NONE)) {
      assertThat(List.of(early.summary().hits(), whole.summary().hits())).containsOnly(1);
      assertThat(early.summary().complete()).isFalse();
      assertThat(whole.summary().complete()).isTrue();
    }
  }

  @Test
  void theDemosSourceIsInTheJar() {
    assertThat(Demo.sources()).isRegularFile();
    assertThat(Demo.class.getResourceAsStream("/dev/revenant/app/demo/Shop.java")).isNotEmpty();
  }
}
