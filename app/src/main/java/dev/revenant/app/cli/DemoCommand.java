package dev.revenant.app.cli;

import dev.revenant.agent.options.AgentOptions;
import dev.revenant.app.cli.reading.FindingsFlags;
import dev.revenant.app.cli.reading.OverwriteFlag;
import dev.revenant.app.cli.recording.TerminalHunt;
import dev.revenant.app.cli.recording.TerminalRecording;
import dev.revenant.app.cli.terminal.Output;
import dev.revenant.app.cli.terminal.Terminal;
import dev.revenant.app.hunt.HuntSettings;
import dev.revenant.app.session.Demo;
import dev.revenant.app.session.SessionSettings;
import dev.revenant.app.session.Sessions;
import dev.revenant.storage.report.FailOn;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "demo",
    description = {
      "Profiles a bundled faulty Netty server, live in the window.",
      "With no display, it prints the report."
    },
    footer = "")
final class DemoCommand implements Callable<Integer> {
  @Option(names = "--no-window", description = "Print the report even if there is a display.")
  private boolean noWindow;

  @Option(
      names = "--hunt",
      description = "Hunt the shop's one race that no plain run loses. Implies --no-window.")
  private boolean hunts;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "TRACE",
      description = "Keep the trace in this file. Implies --no-window.")
  private @Nullable Path output;

  @Mixin private OverwriteFlag overwrite = new OverwriteFlag();

  @Override
  public Integer call() throws IOException {
    if (output != null) {
      overwrite.check(output);
    } else if (!noWindow && !hunts) {
      try {
        return WindowOpener.showDemo();
      } catch (IOException e) {
        Terminal.tell(e.getMessage() + "; the report follows here");
      }
    }
    SessionSettings recording =
        new SessionSettings(AgentOptions.NONE, output, overwrite.isGiven(), 0);
    FindingsFlags findings = new FindingsFlags(FailOn.NONE);
    if (hunts) {
      return new TerminalHunt(method -> "revenant demo --hunt")
          .run(
              Demo.quietProgram(), recording, HuntSettings.USUAL, findings, Output.STANDARD_OUTPUT);
    }
    return new TerminalRecording()
        .run(
            (settings, listener) -> Sessions.launch(Demo.program(), settings, listener),
            recording,
            findings,
            Output.STANDARD_OUTPUT);
  }
}
