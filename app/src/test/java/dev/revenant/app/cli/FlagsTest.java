package dev.revenant.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.app.cli.recording.AgentFlags;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine.ParseResult;

class FlagsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          record java --stacks off                          | ''
          record --scribble java                            | scribble=on
          record --stacks on --stacks=OFF -- java           | stacks=off
          record --track a.B$C --track a.* --only x,y java  | only=x%2Cy,track=a.B$C,track=a.*
          attach --on-hit halt --quarantine off 1           | on-hit=halt,quarantine=off
          listen --access off --treadmill 1g --sample 9     | access=off,treadmill=1g,sample=9
          listen --exclude a --profile b                    | exclude=a,profile=b
          """)
  void becomeAgentOptions(String command, String options) {
    ParseResult parsed = Revenant.commandLine().parseArgs(command.split(" ", -1));

    assertThat(AgentFlags.read(parsed.subcommand().commandSpec()).format()).isEqualTo(options);
  }

  @ParameterizedTest
  @CsvSource({"90, PT1M30S", "1.5S, PT1.5S", "250ms, PT0.25S", "10 m, PT10M", "0.5h, PT30M"})
  void timesTakeAUnit(String typed, String meant) {
    assertThat(new TimeConverter().convert(typed)).hasToString(meant);
  }
}
