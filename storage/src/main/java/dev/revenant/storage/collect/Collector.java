package dev.revenant.storage.collect;

import dev.revenant.agent.wire.Note;
import dev.revenant.agent.wire.stream.Control;
import dev.revenant.agent.wire.stream.StreamHeader;
import dev.revenant.storage.model.HitId;
import dev.revenant.storage.trace.LiveTrace;
import dev.revenant.storage.trace.TraceException;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** Records any number of JVMs into one trace file. All methods may be called from any thread. */
public final class Collector implements Closeable {
  /** The most agents that may be connected at once. */
  public static final int MOST_CONNECTIONS = 256;

  private static final Duration TIME_TO_STOP = Duration.ofSeconds(10);

  private final String token;
  private final Gate gate;
  private final TraceAppender appender;
  private final Agents agents;
  private final ExecutorService threads = Executors.newCachedThreadPool(Collector::daemon);
  private boolean closed;

  private Collector(CollectorSettings settings, ServerSocket server, TraceAppender appender) {
    this.token = settings.token();
    this.appender = appender;
    this.agents = new Agents(appender.trace());
    this.gate = new Gate(server, token, threads, appender::warn, this::serve);
  }

  /** Creates the trace and listens. The exception's message is for the user. */
  public static Collector start(CollectorSettings settings, CollectorListener listener)
      throws IOException {
    ServerSocket server = Gate.listen(settings.address());
    try {
      Collector collector = new Collector(settings, server, new TraceAppender(settings, listener));
      collector.gate.open();
      return collector;
    } catch (TraceException e) {
      server.close();
      throw e;
    }
  }

  /** The address and the port that it really listens on. */
  public InetSocketAddress address() {
    return gate.address();
  }

  public String token() {
    return token;
  }

  /** The file, for {@code Store.follow}. */
  public LiveTrace trace() {
    return appender.trace();
  }

  /** Lets the thread go on that the hit suspended. */
  public void resume(HitId hit) {
    agents.whileConnected(
        agent -> {
          if (agent.process() == hit.process()) {
            threads.execute(() -> agent.send(Control.Kind.RESUME, hit.number()));
          }
        });
  }

  /** Enters a JVM that should have been recorded, so that no report passes over it in silence. */
  public void addUnrecorded(long pid, String command, String javaVersion, String cause) {
    String program = command.isBlank() ? "" : " for " + command.strip().split(" ", 2)[0];
    String warning = "A JVM" + program + " was not recorded: " + cause + ".";
    appender.warn(warning);
    long now = TimeUnit.MILLISECONDS.toNanos(System.currentTimeMillis());
    List<Note> notes =
        List.of(
            new Note.Started(
                pid, command, "", javaVersion, now, false, "", StreamHeader.VERSION, 1, ""),
            new Note.Warning(Note.Warning.Kind.UNGUARDED, warning),
            new Note.Ended(0, false));
    try {
      OptionalInt process = agents.nextNumber();
      if (process.isPresent()) {
        appender.append(process.getAsInt(), notes);
      }
    } catch (TraceException e) {
      appender.fail(e);
    }
  }

  /** Waits until no agent is connected, and returns false if the time ran out first. */
  public boolean awaitIdle(Duration limit) throws InterruptedException {
    return agents.awaitNone(limit);
  }

  /** Tells the agents to stop, waits a few seconds for their last frames, and ends the trace. */
  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    // A cancelled caller still wants a whole trace.
    boolean interrupted = Thread.interrupted();
    gate.close();
    agents.admitNoMore();
    agents.whileConnected(agent -> threads.execute(() -> agent.send(Control.Kind.STOP, 0)));
    try {
      if (!agents.awaitNone(TIME_TO_STOP)) {
        agents.disconnectAll();
        agents.awaitNone(TIME_TO_STOP);
      }
      appender.awaitTrim();
    } catch (InterruptedException e) {
      interrupted = true;
    }
    agents.disconnectAll();
    appender.finish();
    threads.shutdown();
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void serve(Socket socket) {
    AgentConnection agent = agents.admit(socket, appender::warn);
    if (agent == null) {
      return;
    }
    try {
      agent.relayTo(appender);
    } catch (TraceException e) {
      agents.disconnectAll();
      appender.fail(e);
    } finally {
      try {
        appender.listener().disconnected(agent.process());
      } finally {
        agents.remove(agent);
      }
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "revenant-collector");
    thread.setDaemon(true);
    return thread;
  }
}
