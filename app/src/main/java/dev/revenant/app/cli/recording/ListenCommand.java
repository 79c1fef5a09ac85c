package dev.revenant.app.cli.recording;

import dev.revenant.app.cli.terminal.Output;
import dev.revenant.app.cli.terminal.Terminal;
import dev.revenant.app.session.Session;
import dev.revenant.app.session.SessionListener;
import dev.revenant.app.session.SessionSettings;
import dev.revenant.app.session.Sessions;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "listen",
    description = {
      "Records agents that are started by hand, here or on another machine.",
      "It prints the JVM argument that they need. Ctrl-C takes their guards out and prints the"
          + " report. Exits with 3 if there was a hit."
    },
    footer = {"%nExample:", "  revenant listen --port 7207 -o server.zombies"})
public final class ListenCommand implements Callable<Integer> {
  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "The address to listen on. Default: ${DEFAULT-VALUE}.")
  private String host = "127.0.0.1";

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "The port to listen on. Default: any free one.")
  private int port;

  @Option(
      names = "--token",
      paramLabel = "TOKEN",
      description = "What agents must present. Default: REVENANT_TOKEN, or a random one.")
  private @Nullable String token = System.getenv("REVENANT_TOKEN");

  @Option(names = "--once", description = "Stop as soon as all agents that came have left.")
  private boolean once;

  @Mixin private DurationFlag duration = new DurationFlag();
  @Mixin private RecordingFlags flags = new RecordingFlags();

  @Override
  public Integer call() throws IOException {
    if (port < 0 || port > 65_535) {
      throw new IllegalArgumentException("port must be from 0 to 65535, not " + port);
    }
    return flags.record(
        duration.limit(new RemoteRecording(once)), this::listen, Output.STANDARD_OUTPUT);
  }

  private Session listen(SessionSettings settings, SessionListener listener) throws IOException {
    Session session = Sessions.listen(new InetSocketAddress(host, port), token, settings, listener);
    InetSocketAddress address = session.address();
    if (!address.getAddress().isLoopbackAddress()) {
      Terminal.tell("other machines can reach this port, and the stream is not encrypted");
    }
    Terminal.tell("listening on " + host + " port " + address.getPort() + "; start each JVM with");
    System.err.println("  " + quoted(session.agentArgument()));
    return session;
  }

  private static String quoted(String word) {
    return word.matches("[\\w%+,./:=@\\\\-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
