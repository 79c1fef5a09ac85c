// source: micronaut-core#4651
// buggy: io.micronaut:micronaut-http-client:2.2.0+org.slf4j:slf4j-nop:1.7.36
// fixed: io.micronaut:micronaut-http-client:2.2.1+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: io.micronaut.http.client.netty.DefaultHttpClient.buildDataStreamPublisher
import com.sun.net.httpserver.HttpServer;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.client.netty.DefaultHttpClient;
import java.net.*;

/** A client streams a download and counts its bytes. */
public class MicronautDownloadStreamed {
  public static void main(String[] args) throws Exception {
    HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 1);
    server.createContext(
        "/",
        exchange -> {
          exchange.sendResponseHeaders(200, 0);
          exchange.getResponseBody().write("In stock".getBytes());
          exchange.close();
        });
    server.start();
    try (DefaultHttpClient client =
        new DefaultHttpClient(new URL("http://127.0.0.1:" + server.getAddress().getPort()))) {
      System.out.println(
          client
              .dataStream(HttpRequest.GET("/"))
              .reduce(0, (total, data) -> total + data.readableBytes())
              .blockingGet());
    } finally {
      server.stop(0);
    }
  }
}
