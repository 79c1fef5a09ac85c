package dev.revenant.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.revenant.agent.testing.TestProcess;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** JVMs that do not start with an agent are recorded all the same, or named in the report. */
class UnfitJvmIT extends Sandbox {
  @Test
  void aCommandThatWouldWriteAnArchiveIsRecordedAndLeavesTheArchiveAlone() throws Exception {
    Path archive = Files.writeString(folder.resolve("a.jsa"), "an earlier one");

    TestProcess run = revenant("record -- " + puppetWith("-XX:ArchiveClassesAtExit=a.jsa", "hit"));

    assertThat(run.exits(3).out()).isEqualTo("hit done\n");
    assertThat(run.messages().get(0)).contains("without -XX:ArchiveClassesAtExit=a.jsa");
    assertThat(archive).hasContent("an earlier one");
  }

  @Test
  void aCommandThatOnlyDumpsAnArchiveGetsNoAgent() throws Exception {
    Files.writeString(folder.resolve("list"), "java/lang/Object\n");
    String dump = " -Xshare:dump -XX:SharedClassListFile=list -XX:SharedArchiveFile=a.jsa";

    assertThat(revenant("record -- " + JAVA + dump).exits(0).messages())
        .containsExactly("no JVM connected, so nothing was checked");
    assertThat(folder.resolve("a.jsa")).isNotEmptyFile();
  }

  @Test
  void aReportNamesEachJvmFurtherDownThatWasNotRecorded() throws Exception {
    Files.writeString(
        folder.resolve("script"),
        String.join(
            "\n",
            puppetWith("-XX:ArchiveClassesAtExit=a.jsa", "hit"),
            "REVENANT_OPTIONS=nonsense " + puppet("hit"),
            puppetWith("--limit-modules java.base,java.logging", "work")));

    TestProcess run = revenant("record -o run.zombies -- sh script").exits(0);

    assertThat(run.out()).endsWith("hit done\nwork done\n");
    assertThat(run.messages())
        .filteredOn(message -> message.startsWith("A JVM for sample.Puppet was not recorded"))
        .satisfiesExactly(
            first -> assertThat(first).contains("Record without -XX:ArchiveClassesAtExit"),
            second -> assertThat(second).contains("never connected"));
    JsonNode report = report("run.zombies");
    assertThat(report.get("events").asInt()).isPositive();
    assertThat(report.toString()).contains("class-data archive", "never connected");
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  void anImageWithoutTheInstrumentModuleIsToldTheWayOut() throws Exception {
    Path jlink = Path.of(JAVA).resolveSibling("jlink");
    assumeTrue(
        Files.isDirectory(jlink.resolveSibling("../jmods")), "jlink needs the JDK's modules");
    start(jlink.toString(), "--add-modules", "java.base", "--output", "image").exits(0);

    TestProcess run = revenant("record -- image/bin/java sample.Puppet").exits(1);

    assertThat(run.messages())
        .satisfiesExactly(
            cause -> assertThat(cause).contains("add java.instrument to jlink's --add-modules"),
            outcome -> assertThat(outcome).contains("nothing was checked"));
  }
}
