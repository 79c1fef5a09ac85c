package dev.revenant.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.revenant.agent.testing.TestProcess;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Whatever ends a recording, a hit that was printed is in the trace with its history. */
class FaultsIT extends Sandbox {
  @Test
  void programsThatAreKilledCrashOrHalt() throws Exception {
    String crash = puppetWith("-XX:-CreateCoredumpOnCrash", "hit crash");
    Files.writeString(
        folder.resolve("three"),
        crash + "\n" + puppet("hit halt") + "\nexec " + puppet("hit work sleep"));
    TestProcess run = revenant("record -o run.zombies -- sh three");
    run.prints("work done");

    run.child().destroyForcibly();

    assertThat(run.exits(3).out()).contains("SIGSEGV");
    assertHolds(3, false);
  }

  @Test
  void theProgramOutlivesAKilledCollectorWhoseFilesTheNextRunRemoves() throws Exception {
    TestProcess run =
        shell("mkfifo go; exec $0 record -o run.zombies -- " + puppet("hit wait work") + " 0<>go");
    run.prints("hit done");
    ProcessHandle program = run.child();
    try {
      run.signal("KILL");
      run.exits(137);
      assertThat(temporary).isNotEmptyDirectory();
      Files.writeString(folder.resolve("go"), "\n");

      TestProcess.until(() -> run.out().contains("work done"));
    } finally {
      program.destroyForcibly();
    }
    assertThat(revenant("report run.zombies").exits(0).out()).contains("cut off");
    assertThat(temporary).isEmptyDirectory();
    assertHolds(1, false);
  }

  @Test
  void theProgramOutlivesACollectorThatStopsReading() throws Exception {
    TestProcess run = record("", "hit wait hit churn wait");
    run.prints("hit done");

    run.signal("STOP");
    run.send("\n");
    run.prints("churn done");
    run.signal("CONT");
    run.send("\n");

    run.exits(3);
    JsonNode report = report("run.zombies");
    assertThat(counts(report.at("/hits/0"))).containsExactly(1, 2, 1, 0);
    assertThat(report.get("events").asLong() + report.get("droppedEvents").asLong())
        .isGreaterThan(600_000);
  }

  @Test
  void ctrlCEndsTheProgramAndSaves() throws Exception {
    TestProcess run = record("", "hook hit sleep");
    run.prints("hit done");

    run.signalGroup("INT");

    assertThat(run.exits(3).out()).endsWith("hook ran\n");
    assertHolds(1, true);
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  void aSignalToRevenantAloneEndsAJvmUnderAScript() throws Exception {
    TestProcess run =
        shell("exec $0 record -o run.zombies -- sh -c '" + puppet("hook work sleep") + "; :'");
    run.prints("work done");

    run.signal("TERM");

    assertThat(run.exits(143).out()).endsWith("hook ran\n");
    assertHolds(0, true);
  }

  @Test
  void aSecondCtrlCKillsACommandThatWillNotEnd() throws Exception {
    TestProcess run =
        shell(
            "exec $0 record -- sh -c 'trap \"echo asked\" TERM; echo up; while :; do sleep 0.1; done'");
    run.prints("up");

    run.signal("INT");
    run.prints("asked");
    run.signal("INT");

    run.exits(137);
  }

  @Test
  void aTraceThatCannotGrowGivesOneMessageAndTheProgramGoesOn() throws Exception {
    TestProcess run = record("", "hit wait churn");
    run.prints("hit done");
    Path trace = folder.resolve("run.zombies");
    long room = Files.size(trace) + 20_000;
    start("prlimit", "--fsize=" + room, "--pid=" + run.process().pid()).exits(0);

    run.send("\n");

    assertThat(run.exits(2).out()).endsWith("churn done\n");
    assertThat(run.messages()).filteredOn(line -> line.startsWith("cannot")).hasSize(1);
    assertThat(run.err()).contains("cannot write run.zombies: File too large");
    assertHolds(1, false);
  }

  @Test
  void aSignalClosesTheWindowInOrder() throws Exception {
    environment.put("DISPLAY", "headless");
    environment.put("XDG_CONFIG_HOME", logs.toString());
    environment.put("CLASSPATH", System.getProperty("java.class.path"));
    String headless = " -Dglass.platform=Monocle -Dmonocle.platform=Headless -Dprism.order=sw ";
    String main = Revenant.class.getName();
    TestProcess run =
        start(
            (JAVA + headless + "-Djava.io.tmpdir=" + temporary + " " + main + " demo")
                .split(" ", -1));
    TestProcess.until(() -> run.process().children().anyMatch(FaultsIT::isTheDemo));
    ProcessHandle demo = run.child();

    run.signal("TERM");

    assertThat(run.exits(143).err()).doesNotContain("Exception");
    assertThat(demo.isAlive()).isFalse();
    assertThat(temporary).isEmptyDirectory();
  }

  private static boolean isTheDemo(ProcessHandle process) {
    return process.info().commandLine().orElse("").endsWith(".Shop");
  }

  private void assertHolds(int hits, boolean complete) throws Exception {
    JsonNode report = report("run.zombies");
    assertThat(report.get("complete").asBoolean()).isEqualTo(complete);
    assertThat(report.get("hits"))
        .hasSize(hits)
        .allSatisfy(hit -> assertThat(counts(hit)).containsExactly(1, 2, 1, 0));
  }
}
