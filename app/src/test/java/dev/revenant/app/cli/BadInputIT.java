package dev.revenant.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.wire.stream.StreamHeader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each mistake gives one message and status 2, runs nothing, and changes no file. */
@DisabledOnOs(OS.WINDOWS)
class BadInputIT {
  @TempDir Path folder;

  @BeforeEach
  void makeBadFiles() throws IOException {
    Files.createFile(folder.resolve("empty"));
    Files.writeString(folder.resolve("text"), "# notes\nnot what was asked for\n");
    byte[] newer = StreamHeader.bytes();
    newer[newer.length - 1] = 99;
    Files.write(folder.resolve("newer"), newer);
    Files.copy(OldTraceIT.FIXTURE, folder.resolve("trace"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          report ~/empty                              | cannot read ~/empty: it is empty
          report ~/text                               | it is not a Revenant trace
          report ~/newer                              | it has format 99
          report ~                                    | cannot read ~: it is a folder with no .zombies file
          report ~/trace ~/text                       | cannot read ~/text: it is not a Revenant trace
          report --write-suppressions ~/text ~/trace  | --overwrite replaces it
          report --write-suppressions ~/out -o ~/out ~/trace | it is named for the report too
          report --repository ~/missing ~/trace       | there is no such folder
          report ~/missing                            | there is no such file
          open ~/text                                 | it is not a Revenant trace
          export --format csv -o ~/out ~/text         | it is not a Revenant trace
          export --format csv -o ~/text ~/trace       | --overwrite replaces it
          export --format csv --overwrite -o ~/trace ~/trace | it is the trace that is being read
          export --format csv --object 999999 ~/trace | the trace has no object #999999
          export --format csv --process 9 ~/trace     | the trace has no process 9
          export --format csv --from 2s --to 1 ~/trace | --from is later than --to
          export --format csv --to soon ~/trace       | 'soon' is not a time
          report --format pdf ~/trace                 | pdf
          report -o ~/text ~/trace                    | --overwrite replaces it
          report --suppressions ~/text ~/trace        | ~/text, line 2
          report --suppressions ~/missing ~/trace     | cannot read ~/missing: there is no such file
          record -o ~/trace touch ~/ran               | it already exists; --overwrite replaces it
          record -o ~ --overwrite touch ~/ran         | cannot write ~: it is a folder
          record -o ~/missing/out touch ~/ran         | there is no folder ~/missing
          record -o ~/text/out touch ~/ran            | cannot write ~/text/out
          record -o ~/trace --overwrite no-such-tool  | cannot run no-such-tool: it is not on the PATH
          record -o ~/out ~/text                      | it is not an executable file
          record -o ~/out --on-hit panic touch ~/ran  | on-hit must be one of log, throw, halt
          record -o ~/out --max-size big touch ~/ran  | max-size: 'big' is not a size
          record -o ~/out --max-size 0 touch ~/ran    | at least 64k
          record -o ~/out --profile ~/text touch ~/ran | ~/text
          record -o ~/out --profile ~/missing touch ~/ran | ~/missing
          record -o ~/out --suppressions ~/text touch ~/ran | ~/text, line 2
          record -o ~/out --trak X touch ~/ran        | Unknown option: '--trak'
          record -o ~/out                             | Missing required parameter: 'COMMAND'
          attach -o ~/out 999999999                   | there is no such process
          listen -o ~/out --port 70000                | port must be from 0 to 65535
          resume 999999999                            | no thread is suspended in process 999999999
          recrod                                      | did you mean 'record'?
          """)
  void isRefused(String command, String message) throws IOException {
    String[] words =
        Arrays.stream(command.split(" ", -1)).map(this::inFolder).toArray(String[]::new);
    String before = contents();
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream usual = System.err;

    System.setErr(new PrintStream(printed, true, UTF_8));
    try {
      assertThat(Revenant.commandLine().execute(words)).isEqualTo(2);
    } finally {
      System.setErr(usual);
    }

    assertThat(printed.toString(UTF_8))
        .hasLineCount(1)
        .startsWith("revenant: ")
        .contains(inFolder(message));
    assertThat(contents()).isEqualTo(before);
  }

  private String inFolder(String text) {
    return text.replace("~", folder.toString());
  }

  private String contents() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().map(file -> file + " " + file.toFile().length()).toList().toString();
    }
  }
}
