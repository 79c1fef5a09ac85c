package dev.revenant.app.cli.recording;

import dev.revenant.app.cli.terminal.ExitStatus;
import dev.revenant.app.cli.terminal.Terminal;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "resume",
    description = "Lets the threads go on that --on-hit suspend has parked.",
    footer = "")
public final class ResumeCommand implements Callable<Integer> {
  @Parameters(
      arity = "0..1",
      paramLabel = "PID",
      description = "The recorded JVM. Default: all that your terminals are recording.")
  private @Nullable Long pid;

  @Override
  public Integer call() throws IOException {
    int resumed = ResumePrompt.request(pid == null ? "*" : pid.toString());
    if (resumed == 0) {
      throw new IOException("no thread is suspended" + (pid == null ? "" : " in process " + pid));
    }
    Terminal.tell("resumed " + resumed + (resumed == 1 ? " thread" : " threads"));
    return ExitStatus.OK;
  }
}
