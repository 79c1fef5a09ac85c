package dev.revenant.storage.collect;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.revenant.agent.wire.WireException;
import dev.revenant.agent.wire.stream.Control;
import dev.revenant.agent.wire.stream.Handshake;
import dev.revenant.agent.wire.stream.Handshake.Refusal;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.security.MessageDigest;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** Accepts connections, and passes on only those that greet with the token in time. */
final class Gate {
  static final int MOST_UNGREETED = 256;

  private static final int SECONDS_TO_GREET = 10;
  private static final int BACKLOG = 512;
  private static final long RETRY_NANOS = 50_000_000;

  private final ServerSocket server;
  private final byte[] token;
  private final Executor threads;
  private final Consumer<String> warnings;
  private final Consumer<Socket> admission;
  private final Set<Socket> ungreeted = new LinkedHashSet<>();

  Gate(
      ServerSocket server,
      String token,
      Executor threads,
      Consumer<String> warnings,
      Consumer<Socket> admission) {
    this.server = server;
    this.token = token.getBytes(UTF_8);
    this.threads = threads;
    this.warnings = warnings;
    this.admission = admission;
  }

  static ServerSocket listen(InetSocketAddress address) throws IOException {
    ServerSocket server = new ServerSocket();
    try {
      server.bind(address, BACKLOG);
      return server;
    } catch (IOException e) {
      server.close();
      String place = address.getHostString() + ":" + address.getPort();
      throw new IOException("cannot listen on " + place + ": " + e.getMessage(), e);
    }
  }

  static void refuse(Socket socket, Refusal refusal) {
    try (socket) {
      socket.getOutputStream().write(new Control(Control.Kind.REFUSED, refusal.code()).bytes());
    } catch (IOException e) {
      // It has left without waiting for the reason.
    }
  }

  static void hangUp(Closeable socket) {
    try {
      socket.close();
    } catch (IOException e) {
      // Nothing more is expected from it.
    }
  }

  void open() {
    threads.execute(this::acceptAll);
  }

  InetSocketAddress address() {
    return new InetSocketAddress(server.getInetAddress(), server.getLocalPort());
  }

  synchronized void close() {
    hangUp(server);
    ungreeted.forEach(Gate::hangUp);
    ungreeted.clear();
  }

  private void acceptAll() {
    while (!server.isClosed()) {
      try {
        awaitGreeting(server.accept());
      } catch (IOException e) {
        // Closed, or out of file descriptors until some connections time out.
        LockSupport.parkNanos(RETRY_NANOS);
      }
    }
  }

  private synchronized void awaitGreeting(Socket socket) {
    if (server.isClosed()) {
      hangUp(socket);
      return;
    }
    // The oldest gives way, so that silent connections cannot keep an agent out.
    if (ungreeted.size() == MOST_UNGREETED) {
      dismiss(ungreeted.iterator().next());
    }
    ungreeted.add(socket);
    CompletableFuture.delayedExecutor(SECONDS_TO_GREET, TimeUnit.SECONDS, Runnable::run)
        .execute(() -> dismiss(socket));
    threads.execute(() -> greet(socket));
  }

  private void greet(Socket socket) {
    try {
      socket.setTcpNoDelay(true);
      socket.setKeepAlive(true);
      if (!MessageDigest.isEqual(token, Handshake.readToken(socket.getInputStream()))) {
        turnAway(socket, Refusal.WRONG_TOKEN);
      } else if (stopWaitingFor(socket)) {
        admission.accept(socket);
      }
    } catch (IOException e) {
      if (e instanceof WireException wire && wire.fault() == WireException.Fault.NEWER_FORMAT) {
        turnAway(socket, Refusal.NEWER_FORMAT);
      }
    } finally {
      dismiss(socket);
    }
  }

  private void turnAway(Socket socket, Refusal refusal) {
    warnings.accept("refused an agent: " + Refusal.reasonFor(refusal.code()));
    refuse(socket, refusal);
  }

  private void dismiss(Socket socket) {
    if (stopWaitingFor(socket)) {
      hangUp(socket);
    }
  }

  private synchronized boolean stopWaitingFor(Socket socket) {
    return ungreeted.remove(socket);
  }
}
