// source: vert.x NetSocketImpl.handleMessage
// buggy: io.vertx:vertx-core:4.0.0
// fixed: io.vertx:vertx-core:4.0.2
// expect: leak
// guilty: io.vertx.core.net.impl.NetSocketImpl.handleMessage
// io.vertx.core.net.impl.NetSocketImpl$DataMessageHandler.handle
import io.vertx.core.*;
import io.vertx.core.net.NetServer;
import java.net.Socket;
import java.util.concurrent.CompletableFuture;

/** A client sends an order and hangs up while the server has its socket paused. */
public class VertxPausedSocketClosed {
  public static void main(String[] args) throws Exception {
    Vertx vertx = Vertx.vertx();
    CompletableFuture<Void> closed = new CompletableFuture<>();
    NetServer server =
        vertx
            .createNetServer()
            .connectHandler(
                socket ->
                    socket.handler(System.out::println).closeHandler(closed::complete).pause());
    try {
      await(server.listen(0, "127.0.0.1"));
      try (Socket client = new Socket("127.0.0.1", server.actualPort())) {
        client.getOutputStream().write("Two teas".getBytes());
      }
      closed.join();
    } finally {
      await(vertx.close());
    }
  }

  static void await(Future<?> future) {
    future.toCompletionStage().toCompletableFuture().join();
  }
}
