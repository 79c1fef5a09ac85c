package dev.revenant.storage.collect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.wire.stream.Control;
import dev.revenant.agent.wire.stream.Frame;
import dev.revenant.agent.wire.stream.Handshake;
import dev.revenant.storage.trace.Jvm;
import dev.revenant.storage.trace.TraceBuilder;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;

/** The agent's side of a real connection. */
final class ScriptedAgent implements Closeable {
  final Socket socket;

  /** Connects, and says nothing yet. */
  ScriptedAgent(Collector collector) throws IOException {
    socket = new Socket(collector.address().getAddress(), collector.address().getPort());
    socket.setSoTimeout(60_000);
  }

  Control greet(String token) throws IOException {
    socket.getOutputStream().write(Handshake.greeting(token));
    return receive();
  }

  /** Greets, and returns a process whose frames go to the collector. */
  Jvm start(String token) throws IOException {
    Control answer = greet(token);
    assertThat(answer.kind()).isEqualTo(Control.Kind.ACCEPTED);
    return new Jvm(answer.value(), TraceBuilder.EPOCH_NANOS, this::send);
  }

  void send(Frame frame) {
    try {
      socket.getOutputStream().write(frame.stored());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Control receive() throws IOException {
    byte[] bytes = socket.getInputStream().readNBytes(Control.LENGTH);
    assertThat(bytes).hasSize(Control.LENGTH);
    return Control.of(bytes);
  }

  boolean isHungUpOn() throws IOException {
    try {
      socket.getInputStream().readAllBytes();
    } catch (SocketException reset) {
      return true;
    } catch (SocketTimeoutException e) {
      return false;
    }
    return true;
  }

  /** Leaves once the collector has read everything. */
  @Override
  public void close() throws IOException {
    try (socket) {
      socket.shutdownOutput();
      assertThat(isHungUpOn()).isTrue();
    } catch (SocketException e) {
      // The collector has hung up first.
    }
  }
}
