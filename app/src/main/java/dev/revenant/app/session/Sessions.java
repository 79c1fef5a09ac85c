package dev.revenant.app.session;

import dev.revenant.agent.options.AgentOptions;
import dev.revenant.agent.wire.Note;
import dev.revenant.storage.collect.CollectorSettings;
import dev.revenant.storage.db.ScratchFolder;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The ways to start a {@link Session}. Each may block. The message of an {@link IOException} or an
 * {@link IllegalArgumentException} is for the user.
 */
public final class Sessions {
  private Sessions() {}

  /** Runs a program, and records every JVM under it until it ends. */
  public static Session launch(Program program, SessionSettings settings, SessionListener listener)
      throws IOException {
    ProcessBuilder builder = ChildProcess.prepare(program);
    AgentOptions options =
        ChildEnvironment.usersOptions(builder.environment()).with(settings.options());
    CompletableFuture<ChildProcess> started = new CompletableFuture<>();
    ForwardingListener relay =
        new ForwardingListener(listener) {
          @Override
          public void connected(int process, Note.Started jvm) {
            var unused = started.thenAcceptAsync(ChildProcess::rememberFamily);
            super.connected(process, jvm);
          }
        };
    return start(
        options,
        program.folder(),
        settings,
        relay,
        (recorder, jar, addressed) -> {
          ChildEnvironment.addAgent(builder.environment(), jar, addressed);
          ChildProcess child = new ChildProcess(builder, listener);
          started.complete(child);
          return new LaunchedProgram(child, recorder.collector(), listener);
        });
  }

  /** Records a running JVM until it ends or the session is stopped. */
  public static Session attach(long pid, SessionSettings settings, SessionListener listener)
      throws IOException {
    RunningJvm.checkIsJvm(pid);
    JoinedJvms subject = new JoinedJvms();
    ForwardingListener relay =
        new ForwardingListener(listener) {
          @Override
          public void disconnected(int process) {
            super.disconnected(process);
            subject.stop();
          }
        };
    return start(
        settings.options(),
        Path.of("").toAbsolutePath(),
        settings,
        relay,
        (recorder, jar, addressed) -> {
          RunningJvm.loadAgent(pid, jar, addressed.format());
          return subject;
        });
  }

  /**
   * Records the agents that are started with {@link Session#agentArgument}, until it is stopped.
   *
   * @param address port 0 takes any free port
   * @param token null for a fresh random one
   */
  public static Session listen(
      InetSocketAddress address,
      @Nullable String token,
      SessionSettings settings,
      SessionListener listener)
      throws IOException {
    if (address.isUnresolved()) {
      throw new IOException("cannot listen on " + address.getHostString() + ": unknown host");
    }
    UnaryOperator<CollectorSettings> connection =
        usual -> usual.listeningOn(address).withToken(token == null ? usual.token() : token);
    JoinedJvms subject = new JoinedJvms();
    ForwardingListener relay =
        new ForwardingListener(listener) {
          @Override
          public void failed(String message) {
            super.failed(message);
            subject.stop();
          }
        };
    ScratchFolder scratch = ScratchFolder.create();
    try {
      SessionTrace recorder = new SessionTrace(settings, connection, scratch, relay);
      return new Session(recorder, subject, recorder.addressed(settings.options()));
    } catch (IOException | RuntimeException e) {
      scratch.close();
      throw e;
    }
  }

  /** Gets an agent running on this machine. */
  private interface AgentStart {
    SessionTarget start(SessionTrace recorder, Path jar, AgentOptions addressed) throws IOException;
  }

  private static Session start(
      AgentOptions options,
      Path folder,
      SessionSettings settings,
      ForwardingListener relay,
      AgentStart agent)
      throws IOException {
    ScratchFolder scratch = ScratchFolder.create();
    SessionTrace recorder = null;
    try {
      AgentFiles files = AgentFiles.prepare(options, folder, scratch.path());
      recorder = new SessionTrace(settings, UnaryOperator.identity(), scratch, relay);
      AgentOptions addressed = recorder.addressed(files.options());
      return new Session(recorder, agent.start(recorder, files.jar(), addressed), addressed);
    } catch (IOException | RuntimeException e) {
      if (recorder != null) {
        recorder.discard();
      }
      scratch.close();
      throw e;
    }
  }
}
