package dev.revenant.app.cli;

import dev.revenant.app.cli.terminal.ExitStatus;
import dev.revenant.app.session.Installation;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(
    name = "agent-path",
    description = "Prints the path of the agent's jar, for -javaagent.",
    footer = {
      "%nExample:",
      "  java \"-javaagent:$(revenant agent-path)=file=run.zombies\" -jar server.jar"
    })
final class AgentPathCommand implements Callable<Integer> {
  @Override
  public Integer call() throws IOException {
    System.out.println(Installation.agentJar());
    return ExitStatus.OK;
  }
}
