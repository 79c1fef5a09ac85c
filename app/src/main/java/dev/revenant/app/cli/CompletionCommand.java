package dev.revenant.app.cli;

import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

@Command(
    name = "completion",
    description = "Prints a completion script for bash and zsh.",
    footer = {"%nExample:", "  source <(revenant completion)"})
final class CompletionCommand implements Runnable {
  @Override
  public void run() {
    CommandLine commands = Revenant.commandLine();
    commands.getSubcommands().values().forEach(command -> offerChoices(command.getCommandSpec()));
    System.out.print(AutoComplete.bash("revenant", commands));
  }

  /** A flag offers the values that its help shows. Picocli alone would offer them in capitals. */
  private static void offerChoices(CommandSpec command) {
    for (OptionSpec flag : List.copyOf(command.options())) {
      List<String> choices = List.of(flag.paramLabel().split("\\|", -1));
      if (choices.size() > 1) {
        command.remove(flag).addOption(flag.toBuilder().completionCandidates(choices).build());
      }
    }
  }
}
