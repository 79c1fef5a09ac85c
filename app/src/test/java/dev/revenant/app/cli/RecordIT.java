package dev.revenant.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.revenant.agent.testing.TestProcess;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RecordIT extends Sandbox {
  @Test
  void recordsEveryJvmUnderAScriptAndLeavesItsOutputAlone() throws Exception {
    TestProcess run =
        shell("$0 record -o run.zombies -- sh -c '" + puppet("hit") + ";" + puppet("hit") + "'");

    run.exits(3);
    assertThat(run.out()).isEqualTo("hit done\nhit done\n");
    assertThat(run.err()).contains("message sent to deallocated instance", "readAfterRelease");
    JsonNode report = report("run.zombies");
    assertThat(report.get("complete").asBoolean()).isTrue();
    assertThat(report.get("hits")).hasSize(2);
    assertThat(counts(report.at("/hits/1"))).containsExactly(1, 2, 1, 0);
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  void aLeakFailsOnlyOnRequestAndTheCommandsStatusIsKept() throws Exception {
    revenant("record " + puppet("leak fail")).exits(7);

    try (Stream<Path> files = Files.list(folder)) {
      String trace = files.findFirst().orElseThrow().getFileName().toString();
      assertThat(trace).matches("revenant-.*\\.zombies");
      assertThat(revenant("report --fail-on leaks " + trace).exits(3).out())
          .contains("Puppet.leak");
    }
  }

  @Test
  void aSuppressedHitDoesNotFail() throws Exception {
    Files.writeString(folder.resolve("known"), "\ufeffUse-After-Release * sample.Puppet.*\r\n");

    assertThat(record("--suppressions known", "hit").exits(0).err())
        .containsIgnoringCase("suppressed");
  }

  @Test
  void replacesATraceOnRequestAndKeepsItsHitWithinTheSizeLimit() throws Exception {
    Path trace = Files.writeString(folder.resolve("run.zombies"), "an earlier one");

    record("--overwrite --max-size 256k", "hit churn").exits(3);

    assertThat(Files.size(trace)).isLessThanOrEqualTo(256 << 10);
    JsonNode report = report("run.zombies");
    assertThat(report.get("trimmedLifetimes").asLong()).isPositive();
    assertThat(counts(report.at("/hits/0"))).containsExactly(1, 2, 1, 0);
  }

  @Test
  void objectsThatAreLeftToTheGarbageCollectorStayWithinTheSizeLimit() throws Exception {
    assertThat(record("--max-size 256k --fail-on leaks", "wrap").exits(0).err())
        .doesNotContain("outgrows");

    assertThat(Files.size(folder.resolve("run.zombies"))).isLessThanOrEqualTo(256 << 10);
    assertThat(report("run.zombies").get("events").asLong()).isGreaterThanOrEqualTo(600_000);
  }

  @Test
  void passesInputAndOutputThroughAndSaysThatNoJvmConnected() throws Exception {
    byte[] bytes = new byte[200_000];
    new Random(1).nextBytes(bytes);
    Files.write(folder.resolve("input"), bytes);

    TestProcess run = shell("$0 record -o run.zombies -- cat < input").exits(0);

    assertThat(run.outFile()).hasBinaryContent(bytes);
    assertThat(run.messages()).singleElement().asString().startsWith("no JVM connected");
  }

  @Test
  void passesArgumentsAndTheEnvironmentOnAsTheyAre() throws Exception {
    Files.writeString(folder.resolve("file"), "expanded");
    TestProcess run =
        shell(
            """
            export LC_ALL=POSIX JAVA_TOOL_OPTIONS=-Xmx1k REVENANT_OPTIONS=stacks=off,file=other
            env a.b=c $0 record --access off bash -c 'printf "[%s]" "$@"; env' - @file '' 'ü "x"' -- --help
            """);

    assertThat(run.exits(0).out())
        .startsWith("[@file][][ü \"x\"][--][--help]")
        .contains("LC_ALL=POSIX\n", "a.b=c\n")
        .containsPattern("JAVA_TOOL_OPTIONS=.* -Xmx1k -javaagent:[^=\n]*revenant-agent.jar\n")
        .containsPattern("REVENANT_OPTIONS=host=.*,token=\\w{32},access=off,stacks=off\n")
        .doesNotContain("SET_ASIDE");
  }

  @Test
  void anotherTerminalResumesASuspendedThread() throws Exception {
    TestProcess run = record("--on-hit suspend", "hit");
    String command = run.prints("run 'revenant (resume \\d+)'").group(1);
    assertThat(run.out()).isEmpty();

    revenant(command).exits(0);

    assertThat(run.exits(3).out()).isEqualTo("hit done\n");
  }

  @Test
  void theDemoPrintsItsReportWhereThereIsNoDisplay() throws Exception {
    TestProcess run = revenant("demo").exits(0);

    assertThat(run.out())
        .contains("ReviewPreviewHandler", "OrderHandler.pack", "InvoiceHandler.audit")
        .contains("PhotoUploadHandler.channelRead0")
        .doesNotContain("CatalogHandler.java");
    assertThat(folder).isEmptyDirectory();
    assertThat(temporary).isEmptyDirectory();
  }
}
