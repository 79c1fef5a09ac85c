package dev.revenant.app.cli.suggest;

import dev.revenant.agent.profile.Catalog;
import dev.revenant.agent.profile.Profile;
import dev.revenant.agent.profile.ProfileFile;
import dev.revenant.agent.profile.survey.Survey;
import dev.revenant.app.cli.terminal.ExitStatus;
import dev.revenant.app.cli.terminal.Output;
import dev.revenant.app.cli.terminal.StopSignals;
import dev.revenant.app.cli.terminal.Terminal;
import dev.revenant.app.launch.ChildEnvironment;
import dev.revenant.app.launch.Executable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "suggest",
    customSynopsis = "revenant suggest [--profile FILE]... -- COMMAND...",
    description = {
      "Runs a command and lists its classes that are worth tracking.",
      "They look counted or pooled, and no profile covers them. The --track flags or a starting"
          + " profile for them follow. Exits with the command's own status."
    },
    footer = {"%nExample:", "  revenant suggest -- java -jar server.jar"})
public final class SuggestCommand implements Callable<Integer> {
  @Parameters(arity = "1..*", paramLabel = "COMMAND", description = "A program and its arguments.")
  private List<String> command = new ArrayList<>();

  @Option(
      names = "--profile",
      paramLabel = "FILE",
      description = "Leave out what this profile covers.")
  private List<Path> profileFiles = new ArrayList<>();

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<Profile> profiles = new ArrayList<>(ProfileFile.builtIn());
    profileFiles.forEach(file -> profiles.add(ProfileFile.read(file)));
    Survey survey = new Survey(new Catalog(profiles));
    LoadedClasses classes = new LoadedClasses(survey);
    int status;
    try (ClassLoadLog log = new ClassLoadLog()) {
      status = run(log);
      log.classesBySource().forEach(classes::read);
      if (log.jvms() == 0) {
        Terminal.tell("the command started no JVM, or cleared JAVA_TOOL_OPTIONS");
        return status == 0 ? ExitStatus.CANNOT : status;
      }
    }
    for (String source : classes.unread()) {
      Terminal.tell("left out, since they are not plain class files: the classes from " + source);
    }
    String text =
        String.join(System.lineSeparator(), SuggestionText.of(survey.suggestions(), classes));
    Output.STANDARD_OUTPUT.write(
        out -> out.write((text + System.lineSeparator()).getBytes(Output.charset())));
    return status;
  }

  /** A signal stops the command, and a second one kills it. Either way the list follows. */
  private int run(ClassLoadLog log) throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder(new ArrayList<>(command)).inheritIO();
    ChildEnvironment.restore(builder.environment());
    log.switchOn(builder.environment());
    Path program =
        Executable.find(command.get(0), Path.of("").toAbsolutePath(), builder.environment());
    builder.command().set(0, program.toString());
    Process process = builder.start();
    AtomicBoolean asked = new AtomicBoolean();
    StopSignals signals = new StopSignals(unused -> stop(process, asked.getAndSet(true)));
    try (signals) {
      return process.waitFor();
    }
  }

  private static void stop(Process process, boolean forcibly) {
    List<ProcessHandle> family = new ArrayList<>(process.descendants().toList());
    family.add(process.toHandle());
    family.forEach(forcibly ? ProcessHandle::destroyForcibly : ProcessHandle::destroy);
  }
}
