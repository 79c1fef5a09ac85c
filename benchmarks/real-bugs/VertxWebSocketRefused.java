// source: vert.x#3787
// buggy: io.vertx:vertx-core:4.0.0
// fixed: io.vertx:vertx-core:4.0.2
// expect: leak
// guilty: io.vertx.core.http.impl.WebSocketHandshakeInboundHandler.channelRead
import io.vertx.core.Future;
import io.vertx.core.Vertx;

/** A server refuses a WebSocket, and says why in the body. */
public class VertxWebSocketRefused {
  public static void main(String[] args) {
    Vertx vertx = Vertx.vertx();
    System.out.println(
        await(
            vertx
                .createHttpServer()
                .requestHandler(
                    request -> request.response().setStatusCode(403).end("Members only"))
                .listen(0, "127.0.0.1")
                .compose(
                    server ->
                        vertx.createHttpClient().webSocket(server.actualPort(), "127.0.0.1", "/"))
                .map("accepted")
                .otherwise(Throwable::getMessage)));
    await(vertx.close());
  }

  private static <T> T await(Future<T> future) {
    return future.toCompletionStage().toCompletableFuture().join();
  }
}
