// source: vert.x@9d3d481fd7
// buggy: io.vertx:vertx-core:4.0.0
// fixed: io.vertx:vertx-core:4.0.2
// expect: leak
// guilty: io.vertx.core.http.impl.Http2UpgradedClientConnection$UpgradingStream.writeHead
import io.vertx.core.Vertx;
import io.vertx.core.http.*;
import java.io.*;
import java.net.*;
import java.util.concurrent.CompletableFuture;

/** A server turns down an upload that offers HTTP/2, and hangs up before the upload has ended. */
public class VertxUploadAnsweredEarly {
  public static void main(String[] args) throws Exception {
    Vertx vertx = Vertx.vertx();
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      CompletableFuture<Boolean> answered = new CompletableFuture<>();
      HttpClient client =
          vertx.createHttpClient(new HttpClientOptions().setProtocolVersion(HttpVersion.HTTP_2));
      client
          .request(HttpMethod.POST, server.getLocalPort(), "127.0.0.1", "/")
          .onSuccess(
              request -> {
                request.response(response -> answered.complete(response.succeeded()));
                request.setChunked(true).write("Two teas\n");
              });
      try (Socket socket = server.accept()) {
        BufferedReader request = new BufferedReader(new InputStreamReader(socket.getInputStream()));
        while (!request.readLine().equals("Two teas")) {}
        socket
            .getOutputStream()
            .write("HTTP/1.1 403 Forbidden\r\nContent-Length: 6\r\n\r\nClosed".getBytes());
        socket.shutdownOutput();
        request.transferTo(Writer.nullWriter());
      }
      System.out.println(answered.join());
      client.close();
    } finally {
      vertx.close().toCompletionStage().toCompletableFuture().join();
    }
  }
}
