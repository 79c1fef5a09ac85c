// source: vert.x@879aee43a2
// buggy: io.vertx:vertx-core:4.5.13
// fixed: io.vertx:vertx-core:4.5.14
// expect: leak
// guilty: io.vertx.core.http.impl.Http1xClientConnection.handleHttpMessage
import io.vertx.core.Vertx;
import io.vertx.core.http.*;
import io.vertx.core.net.NetServer;
import java.util.concurrent.CompletableFuture;

/** A server answers one request with two responses. */
public class VertxReplyUnasked {
  private static final String REPLY = "HTTP/1.1 200 OK\r\nContent-Length: 8\r\n\r\nIn stock";

  public static void main(String[] args) {
    Vertx vertx = Vertx.vertx();
    CompletableFuture<Void> closed = new CompletableFuture<>();
    NetServer server =
        vertx
            .createNetServer()
            .connectHandler(
                socket ->
                    socket
                        .handler(request -> socket.write(REPLY + REPLY))
                        .closeHandler(closed::complete));
    server.listen(0, "127.0.0.1").toCompletionStage().toCompletableFuture().join();
    HttpClient client = vertx.createHttpClient();
    client
        .request(HttpMethod.GET, server.actualPort(), "127.0.0.1", "/")
        .compose(request -> request.send().compose(HttpClientResponse::body))
        .onSuccess(System.out::println);
    closed.join();
    client.close();
    vertx.close().toCompletionStage().toCompletableFuture().join();
  }
}
