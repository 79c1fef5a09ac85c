// needs: io.vertx:vertx-core:5.2.4
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.*;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.LogManager;

/** Echoes, streams and resets over HTTP/1.1 and HTTP/2, then a WebSocket and the event bus. */
public class VertxHttp {
  private static final String HOST = "127.0.0.1";

  public static void main(String[] args) {
    // Resets are logged with the time of day, which no two runs share.
    LogManager.getLogManager().reset();
    Vertx vertx = Vertx.vertx();
    int port =
        vertx
            .createHttpServer(new HttpServerOptions().setCompressionSupported(true))
            .requestHandler(VertxHttp::serve)
            .webSocketHandler(socket -> socket.binaryMessageHandler(socket::writeBinaryMessage))
            .listen(0, HOST)
            .await()
            .actualPort();
    for (HttpVersion version : List.of(HttpVersion.HTTP_1_1, HttpVersion.HTTP_2)) {
      HttpClient client =
          vertx.createHttpClient(
              new HttpClientOptions()
                  .setProtocolVersion(version)
                  .setHttp2ClearTextUpgrade(false)
                  .setDecompressionSupported(true)
                  .setDefaultHost(HOST)
                  .setDefaultPort(port));
      List<Future<Buffer>> echoes = new ArrayList<>();
      for (int i = 1; i <= 100; i++) {
        echoes.add(post(client, "/echo", Buffer.buffer("order;".repeat(i * 100))));
      }
      System.out.println(version + " echoed " + bytes(echoes));
      for (int i = 0; i < 10; i++) {
        client
            .request(HttpMethod.GET, "/endless")
            .compose(request -> request.send().compose(response -> request.reset()))
            .await();
      }
      Future<Buffer> broken = post(client, "/broken", Buffer.buffer("order"));
      System.out.println("broken: " + broken.map("no").otherwise("yes").await());
      client.close().await();
    }
    System.out.println("WebSocket echoed " + webSocketEcho(vertx, port));
    vertx.eventBus().<Buffer>consumer("twice", m -> m.reply(m.body().appendString("!")));
    System.out.println(vertx.eventBus().request("twice", Buffer.buffer("bus")).await().body());
    vertx.close().await();
  }

  private static void serve(HttpServerRequest request) {
    HttpServerResponse response = request.response().setChunked(true);
    request.exceptionHandler(reset -> {});
    switch (request.path()) {
      case "/echo" -> request.pipeTo(response);
      case "/endless" -> response.write("line\n".repeat(10_000));
      default -> response.write("half").onComplete(written -> response.reset());
    }
  }

  private static Future<Buffer> post(HttpClient client, String path, Buffer body) {
    return client
        .request(HttpMethod.POST, path)
        .compose(request -> request.send(body).compose(HttpClientResponse::body));
  }

  private static int bytes(List<Future<Buffer>> bodies) {
    return bodies.stream().mapToInt(body -> body.await().length()).sum();
  }

  private static int webSocketEcho(Vertx vertx, int port) {
    WebSocketClient client = vertx.createWebSocketClient();
    WebSocket socket = client.connect(port, HOST, "/").await();
    Future<Buffer> echo = Future.future(reply -> socket.binaryMessageHandler(reply::complete));
    socket.writeBinaryMessage(Buffer.buffer(new byte[200_000]));
    int length = echo.await().length();
    client.close().await();
    return length;
  }
}
