package dev.revenant.app.cli;

import dev.revenant.app.cli.reading.ExportCommand;
import dev.revenant.app.cli.reading.QueryCommand;
import dev.revenant.app.cli.reading.ReportCommand;
import dev.revenant.app.cli.recording.AgentFlags;
import dev.revenant.app.cli.recording.AttachCommand;
import dev.revenant.app.cli.recording.HuntCommand;
import dev.revenant.app.cli.recording.ListenCommand;
import dev.revenant.app.cli.recording.RecordCommand;
import dev.revenant.app.cli.recording.ResumeCommand;
import dev.revenant.app.cli.suggest.SuggestCommand;
import dev.revenant.app.cli.terminal.ExitStatus;
import dev.revenant.app.cli.terminal.Terminal;
import dev.revenant.storage.db.StoreException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code revenant} command. */
@Command(
    name = "revenant",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Revenant.Version.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    parameterListHeading = "%n",
    optionListHeading = "%nOptions:%n",
    commandListHeading = "%nCommands:%n",
    description = {
      "Finds uses of released objects on the JVM, and shows their reference-count history.",
      "With no command, it opens the window."
    },
    footer = {
      "%nStart with:",
      "  revenant demo",
      "  revenant record -- java -jar server.jar",
      "  revenant record -- mvn test",
      "  revenant hunt -- mvn test"
    },
    subcommands = {
      RecordCommand.class,
      HuntCommand.class,
      SuggestCommand.class,
      ReportCommand.class,
      OpenCommand.class,
      DemoCommand.class,
      AttachCommand.class,
      ListenCommand.class,
      QueryCommand.class,
      ExportCommand.class,
      ResumeCommand.class,
      AgentPathCommand.class,
      CompletionCommand.class,
      HelpCommand.class
    })
public final class Revenant implements Callable<Integer> {
  private Revenant() {}

  public static void main(String[] arguments) {
    System.exit(commandLine().execute(arguments));
  }

  static CommandLine commandLine() {
    CommandLine commands =
        new CommandLine(new Revenant())
            .registerConverter(Duration.class, new TimeConverter())
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setOverwrittenOptionsAllowed(true)
            .setParameterExceptionHandler(Revenant::wrongUsage)
            .setExecutionExceptionHandler(Revenant::failed);
    for (CommandLine command : commands.getSubcommands().values()) {
      if (List.of("record", "hunt", "attach", "listen").contains(command.getCommandName())) {
        AgentFlags.addTo(command.getCommandSpec());
      }
      command.setStopAtPositional(
          List.of("record", "hunt", "suggest").contains(command.getCommandName()));
    }
    return commands;
  }

  @Override
  public Integer call() throws IOException {
    return WindowOpener.show();
  }

  private static int wrongUsage(ParameterException mistake, String[] arguments) {
    String hint = "see '" + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help'";
    String message = mistake.getMessage();
    if (mistake instanceof UnmatchedArgumentException unmatched
        && !unmatched.isUnknownOption()
        && mistake.getCommandLine().getParent() == null) {
      message = "unknown command '" + unmatched.getUnmatched().get(0) + "'";
      List<String> similar = unmatched.getSuggestions();
      hint = similar.isEmpty() ? hint : "did you mean '" + similar.get(0) + "'?";
    }
    Terminal.tell(message + " (" + hint + ")");
    return ExitStatus.CANNOT;
  }

  /** These exceptions carry a message for the user. Any other is a bug, and shows its stack. */
  private static int failed(Exception failure, CommandLine command, ParseResult parsed)
      throws Exception {
    Exception cause = failure instanceof UncheckedIOException e ? e.getCause() : failure;
    if (cause instanceof IOException
        || cause instanceof IllegalArgumentException
        || cause instanceof StoreException) {
      Terminal.tell(String.valueOf(cause.getMessage()));
      return ExitStatus.CANNOT;
    }
    throw failure;
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"revenant " + Revenant.class.getPackage().getImplementationVersion()};
    }
  }
}
