// needs: org.eclipse.jetty.http2:http2-server:11.0.26
// org.eclipse.jetty.http2:http2-http-client-transport:11.0.26 org.slf4j:slf4j-nop:2.0.20
import jakarta.servlet.http.*;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.*;
import java.util.concurrent.*;
import java.util.stream.IntStream;
import org.eclipse.jetty.client.HttpClient;
import org.eclipse.jetty.client.util.BytesRequestContent;
import org.eclipse.jetty.http2.client.HTTP2Client;
import org.eclipse.jetty.http2.client.http.HttpClientTransportOverHTTP2;
import org.eclipse.jetty.http2.server.HTTP2CServerConnectionFactory;
import org.eclipse.jetty.server.*;
import org.eclipse.jetty.server.handler.AbstractHandler;

/** Echoes and aborts over both versions of HTTP, through counted buffers. */
public class Jetty11Streams {
  public static void main(String[] args) throws Exception {
    Server server = new Server();
    HttpConfiguration http = new HttpConfiguration();
    ServerConnector both =
        new ServerConnector(
            server, new HttpConnectionFactory(http), new HTTP2CServerConnectionFactory(http));
    both.setHost("127.0.0.1");
    server.addConnector(both);
    server.setHandler(
        new AbstractHandler() {
          @Override
          public void handle(
              String to, Request base, HttpServletRequest in, HttpServletResponse out)
              throws IOException {
            base.setHandled(true);
            out.getOutputStream().write(in.getInputStream().readAllBytes());
          }
        });
    server.start();
    HttpClient multiplexed = new HttpClient(new HttpClientTransportOverHTTP2(new HTTP2Client()));
    for (HttpClient client : List.of(new HttpClient(), multiplexed)) {
      client.start();
      List<CompletableFuture<Boolean>> echoes =
          IntStream.range(0, 80).mapToObj(i -> echo(client, both.getLocalPort(), i)).toList();
      System.out.println(echoes.stream().filter(CompletableFuture::join).count() + " intact");
      client.stop();
    }
    server.stop();
  }

  /** Every tenth is given up at its first bytes. */
  private static CompletableFuture<Boolean> echo(HttpClient client, int port, int number) {
    byte[] sent = new byte[1 + number * 1_500];
    new Random(number).nextBytes(sent);
    ByteBuffer received = ByteBuffer.allocate(sent.length);
    CompletableFuture<Boolean> intact = new CompletableFuture<>();
    client
        .POST("http://127.0.0.1:" + port)
        .body(new BytesRequestContent(sent))
        .onResponseContent(
            (response, content) -> {
              if (number % 10 == 0) {
                response.abort(new CancellationException());
              } else {
                received.put(content);
              }
            })
        .send(result -> intact.complete(Arrays.equals(sent, received.array())));
    return intact;
  }
}
