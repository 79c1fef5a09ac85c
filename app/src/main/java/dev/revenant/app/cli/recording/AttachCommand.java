package dev.revenant.app.cli.recording;

import dev.revenant.app.cli.terminal.ExitStatus;
import dev.revenant.app.cli.terminal.Output;
import dev.revenant.app.cli.terminal.Terminal;
import dev.revenant.app.session.RunningJvm;
import dev.revenant.app.session.Session;
import dev.revenant.app.session.Sessions;
import dev.revenant.storage.text.TerminalText;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "attach",
    description = {
      "Records a running JVM.",
      "Ctrl-C takes the guards out and prints the report; the JVM goes on."
          + " Exits with 3 if there was a hit."
    },
    footer = {"%nExample:", "  revenant attach --duration 5m -o server.zombies 4242"})
public final class AttachCommand implements Callable<Integer> {
  private static final int LISTED_COMMAND_CHARS = 120;

  @Parameters(
      arity = "0..1",
      paramLabel = "PID",
      description = "The JVM's process id. Without it, your JVMs are listed.")
  private @Nullable Long pid;

  @Mixin private DurationFlag duration = new DurationFlag();
  @Mixin private RecordingFlags flags = new RecordingFlags();

  @Override
  public Integer call() throws IOException {
    Long chosen = pid;
    if (chosen == null) {
      list();
      return ExitStatus.OK;
    }
    return flags.record(
        duration.limit(new RemoteRecording(false)),
        (settings, listener) -> {
          Session session = Sessions.attach(chosen, settings, listener);
          Terminal.tell("attached to " + chosen + "; Ctrl-C stops");
          return session;
        },
        Output.STANDARD_OUTPUT);
  }

  private static void list() {
    List<RunningJvm> jvms = RunningJvm.list();
    if (jvms.isEmpty()) {
      Terminal.tell("you have no other JVM running");
    }
    for (RunningJvm jvm : jvms) {
      String command = TerminalText.escape(jvm.command());
      System.out.println(
          jvm.pid() + " " + command.substring(0, Math.min(command.length(), LISTED_COMMAND_CHARS)));
    }
  }
}
