package dev.revenant.app.cli.recording;

import dev.revenant.app.cli.terminal.Output;
import dev.revenant.app.launch.Program;
import dev.revenant.app.session.Sessions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "record",
    customSynopsis = "revenant record [OPTIONS] -- COMMAND...",
    description = {
      "Runs a command and records every JVM under it.",
      "The command keeps standard input and output; the report follows on standard error."
          + " Exits with 3 if there was a hit, else with the command's own status."
    },
    footer = {
      "%nExamples:",
      "  revenant record -o run.zombies -- java -jar server.jar",
      "  revenant record --fail-on leaks -- mvn test",
      "  revenant record --track 'com.example.*Texture' -- ./start.sh"
    })
public final class RecordCommand implements Callable<Integer> {
  @Parameters(arity = "1..*", paramLabel = "COMMAND", description = "A program and its arguments.")
  private List<String> command = new ArrayList<>();

  @Mixin private RecordingFlags flags = new RecordingFlags();

  @Override
  public Integer call() throws IOException {
    Program program = new Program(command, Path.of(""), Map.of(), true);
    return flags.record(
        new TerminalRecording(),
        (settings, listener) -> Sessions.launch(program, settings, listener),
        Output.STANDARD_ERROR);
  }
}
