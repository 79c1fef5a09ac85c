package dev.revenant.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.testing.TestProcess;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import sample.Puppet;

/** A JVM that dies of a real SIGSEGV, moments after it started. */
class CrashIT extends Sandbox {
  @Test
  void theReportNamesTheCrashItsLogAndTheNativeObjectsThatDiedLast() throws Exception {
    TestProcess run = crash("logs-%p.txt");

    String log = loggedBy(run);
    assertThat(log).startsWith(folder.toRealPath() + "/logs-");
    assertThat(run.err())
        .contains("crashed", "SIGSEGV", "libjvm", log, "Puppet$Block")
        .contains("Puppet.openBlock", "Puppet.freeBlock")
        .doesNotContain("No tracked object");
    assertThat(report("run.zombies").toString()).contains("SIGSEGV", log, "freeBlock");
  }

  @Test
  void aLogThatFellBackToAnotherFolderIsFound() throws Exception {
    TestProcess run = crash("missing/crash.log");

    assertThat(Path.of(loggedBy(run))).hasParent(folder);
    assertThat(run.err()).contains(loggedBy(run));
  }

  private TestProcess crash(String errorFile) throws Exception {
    Files.writeString(folder.resolve("p"), Puppet.BLOCK_PROFILE);
    String flags = "-XX:-CreateCoredumpOnCrash -XX:ErrorFile=" + errorFile;
    return revenant("record -o run.zombies --profile p -- " + puppetWith(flags, "free crash"))
        .exits(1);
  }

  private String loggedBy(TestProcess run) throws Exception {
    return folder.toRealPath().resolve(run.prints("is saved as:\n# (.*)").group(1)).toString();
  }
}
