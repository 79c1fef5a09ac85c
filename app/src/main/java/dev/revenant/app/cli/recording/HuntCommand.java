package dev.revenant.app.cli.recording;

import dev.revenant.app.cli.terminal.Output;
import dev.revenant.app.hunt.HuntSettings;
import dev.revenant.app.launch.Program;
import dev.revenant.storage.text.ShellWords;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "hunt",
    customSynopsis = "revenant hunt [OPTIONS] -- COMMAND...",
    description = {
      "Exposes races that a plain run does not lose, by pausing threads.",
      "THE COMMAND RUNS SEVERAL TIMES, and so does whatever it writes or sends. The first run finds"
          + " calls on objects that threads share. Later runs hold a thread there until the object"
          + " dies. The trace is the run with the hit, or else the last."
          + " Exits with 3 if there was a hit, else with the first run's status."
    },
    footer = {
      "%nExamples:",
      "  revenant hunt -o race.zombies -- mvn test",
      "  revenant hunt --runs 8 --pause-budget 30s -- java -jar load-test.jar",
      "  revenant hunt --at com.example.Audit.check -- mvn test"
    })
public final class HuntCommand implements Callable<Integer> {
  /** A repeat chooses its own place, and must not trip over this hunt's trace. */
  private static final Set<String> NOT_REPEATED = Set.of("--at", "--output", "--overwrite");

  @Parameters(arity = "1..*", paramLabel = "COMMAND", description = "A program and its arguments.")
  private List<String> command = new ArrayList<>();

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "The most runs, the plain one included. Default: 4.")
  private int runs = HuntSettings.USUAL_RUNS;

  @Option(
      names = "--pause-budget",
      paramLabel = "TIME",
      description =
          "What one run's pauses may add up to, over all threads and JVMs. Default: 8s and half"
              + " the plain run's time.")
  private @Nullable Duration pauseBudget;

  @Option(
      names = "--at",
      paramLabel = "CLASS.METHOD",
      description = "Pause only at the calls that this method makes. Repeatable.")
  private List<String> methods = new ArrayList<>();

  @Mixin private RecordingFlags flags = new RecordingFlags();

  @Spec private CommandSpec spec = CommandSpec.create();

  @Override
  public Integer call() throws IOException {
    HuntSettings settings =
        new HuntSettings(runs, pauseBudget, methods, flags.findings().suppressions());
    Program program = new Program(command, Path.of(""), Map.of(), true);
    return new TerminalHunt(this::repeatAt)
        .run(program, flags.settings(), settings, flags.findings(), Output.STANDARD_ERROR);
  }

  private String repeatAt(String method) {
    List<String> words = new ArrayList<>(List.of("revenant", "hunt", "--at", method));
    for (OptionSpec flag : spec.options()) {
      if (!NOT_REPEATED.contains(flag.longestName())) {
        flag.originalStringValues().forEach(value -> words.add(flag.longestName() + "=" + value));
      }
    }
    words.add("--");
    words.addAll(command);
    return ShellWords.line(words);
  }
}
