// source: micronaut-core#2558
// buggy: io.micronaut:micronaut-http-client:1.3.7+org.slf4j:slf4j-nop:1.7.36
// fixed: io.micronaut:micronaut-http-client:2.0.0+org.slf4j:slf4j-nop:1.7.36
// expect: use-after-release
// guilty: io.micronaut.http.client.DefaultHttpClient$HttpClientInitializer.initChannel
// io.micronaut.http.client.DefaultHttpClient.eventStream
import com.sun.net.httpserver.HttpServer;
import io.micronaut.context.ApplicationContext;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.client.RxHttpClient;
import io.micronaut.http.client.sse.RxSseClient;
import java.io.OutputStream;
import java.net.*;

/** A server-sent event reaches a client in two chunks. */
public class MicronautEventInTwoChunks {
  public static void main(String[] args) throws Exception {
    HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 1);
    server.createContext(
        "/",
        exchange -> {
          exchange.getResponseHeaders().add("Content-Type", "text/event-stream");
          exchange.sendResponseHeaders(200, 0);
          try (OutputStream events = exchange.getResponseBody()) {
            events.write("data: Tea is".getBytes());
            events.flush();
            events.write(" in stock\n\n".getBytes());
          }
        });
    server.start();
    URL url = new URL("http://127.0.0.1:" + server.getAddress().getPort());
    try (ApplicationContext context = ApplicationContext.build().deduceEnvironment(false).start();
        RxHttpClient client = context.createBean(RxHttpClient.class, url)) {
      System.out.println(
          ((RxSseClient) client)
              .eventStream(HttpRequest.GET("/"))
              .map(event -> new String(event.getData().toByteArray()))
              .onErrorReturn(Throwable::toString)
              .toList()
              .blockingGet());
    } finally {
      server.stop(0);
    }
  }
}
