package dev.revenant.agent.send;

import dev.revenant.agent.wire.stream.Control;
import dev.revenant.agent.wire.stream.Frame;
import dev.revenant.agent.wire.stream.Handshake;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.util.Optional;

/** A connection to a collector. */
final class CollectorSocket implements Destination {
  private static final int HANDSHAKE_MILLIS = 10_000;
  private static final String GONE = "the collector has gone";

  private final Socket socket;
  private final int process;
  private final Optional<File> trace;

  private CollectorSocket(Socket socket, int process, Optional<File> trace) {
    this.trace = trace;
    this.socket = socket;
    this.process = process;
  }

  static CollectorSocket connect(String host, int port, String token, Optional<File> trace)
      throws IOException {
    // A literal, because the program's flags may make its own loopback address the IPv6 one.
    String name = host.isEmpty() ? "127.0.0.1" : host;
    Socket socket = new Socket(Proxy.NO_PROXY);
    try {
      socket.connect(new InetSocketAddress(InetAddress.getByName(name), port), HANDSHAKE_MILLIS);
      socket.setTcpNoDelay(true);
      socket.setSoTimeout(HANDSHAKE_MILLIS);
      socket.getOutputStream().write(Handshake.greeting(token));
      Control answer = read(socket);
      if (answer.kind() != Control.Kind.ACCEPTED) {
        throw new IOException(Handshake.Refusal.reasonFor(answer.value()));
      }
      socket.setSoTimeout(0);
      return new CollectorSocket(socket, answer.value(), trace);
    } catch (IOException e) {
      socket.close();
      throw new IOException(
          "cannot record to the collector at " + name + ":" + port + ": " + e.getMessage(), e);
    }
  }

  @Override
  public int process() {
    return process;
  }

  @Override
  public Optional<File> traceFile() {
    return trace;
  }

  @Override
  public void listen(Listener listener) {
    AgentThread.start(
        "control",
        () -> {
          try {
            while (!socket.isClosed()) {
              listener.received(read(socket));
            }
          } catch (IOException e) {
            listener.lost(GONE);
          }
        });
  }

  @Override
  public void write(Frame frame) throws IOException {
    try {
      socket.getOutputStream().write(frame.stored());
    } catch (IOException e) {
      throw new IOException(GONE, e);
    }
  }

  @Override
  public String slowness() {
    return "the collector was not reading";
  }

  @Override
  public void close(boolean whole) {
    abort();
  }

  @Override
  public void abort() {
    try {
      socket.close();
    } catch (IOException alreadyBroken) {
      // Whatever mattered had its receipt before.
    }
  }

  private static Control read(Socket socket) throws IOException {
    byte[] message = new byte[Control.LENGTH];
    if (socket.getInputStream().readNBytes(message, 0, message.length) < message.length) {
      throw new EOFException("it closed the connection");
    }
    return Control.of(message);
  }
}
