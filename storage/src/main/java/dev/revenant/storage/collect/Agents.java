package dev.revenant.storage.collect;

import dev.revenant.agent.wire.Limits;
import dev.revenant.agent.wire.stream.Handshake.Refusal;
import dev.revenant.storage.trace.LiveTrace;
import java.net.Socket;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The agents that are connected, and the numbers that their processes get. */
final class Agents {
  private final LiveTrace trace;
  private final Map<Integer, AgentConnection> connected = new HashMap<>();
  private int admitted;
  private boolean admitting = true;

  Agents(LiveTrace trace) {
    this.trace = trace;
  }

  /** Gives the agent the next process number, or refuses it and returns null. */
  @Nullable AgentConnection admit(Socket socket, Consumer<String> warnings) {
    Refusal refusal = Refusal.TOO_MANY_CONNECTIONS;
    synchronized (this) {
      if (!admitting || trace.state().finished()) {
        refusal = Refusal.NOT_RECORDING;
      } else if (connected.size() < Collector.MOST_CONNECTIONS && admitted < Limits.PROCESSES) {
        AgentConnection agent = new AgentConnection(socket, ++admitted);
        connected.put(agent.process(), agent);
        trace.setConnected(connected.keySet());
        return agent;
      }
    }
    if (refusal == Refusal.TOO_MANY_CONNECTIONS) {
      warnings.accept(
          "refused an agent: a recording takes %d JVMs at once, and %d in all"
              .formatted(Collector.MOST_CONNECTIONS, Limits.PROCESSES));
    }
    Gate.refuse(socket, refusal);
    return null;
  }

  /** The next number, for a process that has no connection. */
  synchronized OptionalInt nextNumber() {
    return admitted < Limits.PROCESSES ? OptionalInt.of(++admitted) : OptionalInt.empty();
  }

  synchronized void remove(AgentConnection agent) {
    connected.remove(agent.process());
    trace.setConnected(connected.keySet());
    notifyAll();
  }

  /** Runs an action that does not block on each agent, while none can leave. */
  synchronized void whileConnected(Consumer<AgentConnection> action) {
    connected.values().forEach(action);
  }

  synchronized void admitNoMore() {
    admitting = false;
  }

  synchronized void disconnectAll() {
    admitting = false;
    connected.values().forEach(AgentConnection::disconnect);
  }

  synchronized boolean awaitNone(Duration limit) throws InterruptedException {
    long start = System.nanoTime();
    long nanos = TimeUnit.NANOSECONDS.convert(limit);
    while (!connected.isEmpty()) {
      long left = nanos - (System.nanoTime() - start);
      if (left <= 0) {
        return false;
      }
      TimeUnit.NANOSECONDS.timedWait(this, left);
    }
    return true;
  }
}
