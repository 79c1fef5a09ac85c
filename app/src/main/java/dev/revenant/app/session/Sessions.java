package dev.revenant.app.session;

import dev.revenant.agent.options.AgentOptions;
import dev.revenant.agent.options.Option;
import dev.revenant.agent.wire.Note;
import dev.revenant.app.launch.ArchiveFlags;
import dev.revenant.app.launch.ChildEnvironment;
import dev.revenant.app.launch.Program;
import dev.revenant.app.launch.RollCall;
import dev.revenant.storage.collect.CollectorSettings;
import dev.revenant.storage.db.ScratchFolder;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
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
    ArchiveFlags archiving = ArchiveFlags.in(builder.command());
    builder.command(archiving.command());
    CompletableFuture<ChildProcess> started = new CompletableFuture<>();
    Set<Long> recorded = ConcurrentHashMap.newKeySet();
    ForwardingListener forwarding =
        new ForwardingListener(listener) {
          @Override
          public void connected(int process, Note.Started jvm) {
            recorded.add(jvm.pid());
            var unused = started.thenAcceptAsync(ChildProcess::rememberFamily);
            super.connected(process, jvm);
          }
        };
    return start(
        options,
        program.folder(),
        settings,
        forwarding,
        (trace, jar, addressed) -> {
          if (!archiving.leftOut().isEmpty()) {
            listener.warning(
                "the JVM runs without "
                    + String.join(" and ", archiving.leftOut())
                    + ": class-data archives do not work under an agent");
          }
          RollCall rollCall = new RollCall(recorded);
          try {
            if (!archiving.onlyArchives()) {
              ChildEnvironment.addAgent(builder.environment(), jar, addressed, rollCall);
            }
            ChildProcess child = new ChildProcess(builder, listener);
            started.complete(child);
            return new LaunchedProgram(child, trace.collector(), rollCall, listener);
          } catch (IOException | RuntimeException e) {
            rollCall.close();
            throw e;
          }
        });
  }

  /** Records a running JVM until it ends or the session is stopped. */
  public static Session attach(long pid, SessionSettings settings, SessionListener listener)
      throws IOException {
    RunningJvm.checkIsJvm(pid);
    JoinedJvms target = new JoinedJvms();
    ForwardingListener forwarding =
        new ForwardingListener(listener) {
          @Override
          public void disconnected(int process) {
            super.disconnected(process);
            target.stop();
          }
        };
    return start(
        settings.options(),
        Path.of("").toAbsolutePath(),
        settings,
        forwarding,
        (trace, jar, addressed) -> {
          RunningJvm.loadAgent(pid, jar, addressed.format());
          return target;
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
    JoinedJvms target = new JoinedJvms();
    ForwardingListener forwarding =
        new ForwardingListener(listener) {
          @Override
          public void failed(String message) {
            super.failed(message);
            target.stop();
          }
        };
    ScratchFolder scratch = ScratchFolder.create();
    try {
      SessionTrace trace = new SessionTrace(settings, connection, scratch, forwarding);
      return new Session(trace, target, trace.addressed(settings.options()));
    } catch (IOException | RuntimeException e) {
      scratch.close();
      throw e;
    }
  }

  /** Gets an agent running on this machine. */
  private interface AgentStart {
    SessionTarget start(SessionTrace trace, Path jar, AgentOptions addressed) throws IOException;
  }

  private static Session start(
      AgentOptions options,
      Path folder,
      SessionSettings settings,
      ForwardingListener forwarding,
      AgentStart agent)
      throws IOException {
    ScratchFolder scratch = ScratchFolder.create();
    SessionTrace trace = null;
    try {
      AgentFiles files = AgentFiles.prepare(options, folder, scratch.path());
      trace = new SessionTrace(settings, UnaryOperator.identity(), scratch, forwarding);
      AgentOptions addressed = trace.addressed(files.options());
      if (!addressed.all(Option.FAIL_TESTS).isEmpty()) {
        // A failing test reads its diagnosis from there.
        addressed = addressed.with(Option.TRACE, trace.path().toAbsolutePath().toString());
      }
      return new Session(trace, agent.start(trace, files.jar(), addressed), addressed);
    } catch (IOException | RuntimeException e) {
      if (trace != null) {
        trace.discard();
      }
      scratch.close();
      throw e;
    }
  }
}
