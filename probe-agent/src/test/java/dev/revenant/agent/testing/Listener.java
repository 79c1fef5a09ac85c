package dev.revenant.agent.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.revenant.agent.wire.stream.Control;
import dev.revenant.agent.wire.stream.Frame;
import dev.revenant.agent.wire.stream.Handshake;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.function.Predicate;

/** The collector's side of one connection, driven step by step by a test. */
public final class Listener implements AutoCloseable {
  private static final int PATIENCE_MILLIS = 120_000;
  private static final String TOKEN = "secret";

  private final ServerSocket server = new ServerSocket();
  private final Trace trace = new Trace();
  private Socket socket;

  public Listener() throws IOException {
    // Small, so that a test which stops reading soon stalls the agent.
    server.setReceiveBufferSize(4096);
    server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
    server.setSoTimeout(PATIENCE_MILLIS);
  }

  /** The agent options that lead here. */
  public String options() {
    return "port=" + server.getLocalPort() + ",token=" + TOKEN;
  }

  public Listener accept() throws IOException {
    socket = server.accept();
    socket.setSoTimeout(PATIENCE_MILLIS);
    if (TOKEN.equals(new String(Handshake.readToken(socket.getInputStream()), UTF_8))) {
      send(Control.Kind.ACCEPTED, 1);
    } else {
      send(Control.Kind.REFUSED, Handshake.Refusal.WRONG_TOKEN.code());
    }
    return this;
  }

  public void send(Control.Kind kind, int value) throws IOException {
    socket.getOutputStream().write(new Control(kind, value).bytes());
  }

  /** Reads and confirms frames until the condition holds or the agent closes. */
  public Trace readUntil(Predicate<Trace> condition) throws IOException {
    while (!condition.test(trace)) {
      Frame frame = Frame.read(socket.getInputStream());
      if (frame == null) {
        break;
      }
      trace.add(frame);
      if (frame.wantsReceipt()) {
        send(Control.Kind.SAVED, 0);
      }
    }
    return trace;
  }

  public Trace readToEnd() throws IOException {
    return readUntil(all -> false);
  }

  public void hangUp() throws IOException {
    socket.close();
  }

  @Override
  public void close() throws IOException {
    server.close();
    if (socket != null) {
      socket.close();
    }
  }
}
