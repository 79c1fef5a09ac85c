// source: armeria#5858
// buggy: com.linecorp.armeria:armeria:1.29.4+org.slf4j:slf4j-nop:1.7.36
// fixed: com.linecorp.armeria:armeria:1.30.0+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: com.linecorp.armeria.common.stream.FilteredStreamMessage.collect
import com.linecorp.armeria.client.*;
import com.linecorp.armeria.common.*;
import com.linecorp.armeria.server.*;
import com.linecorp.armeria.server.encoding.EncodingService;
import java.net.InetSocketAddress;

/** A decorator gathers a compressed response before the server sends it. */
public class ArmeriaGzipCollected {
  public static void main(String[] args) {
    HttpService stock = (context, request) -> HttpResponse.of("In stock. ".repeat(200));
    HttpService compressed = stock.decorate(EncodingService.newDecorator());
    HttpService gathered =
        (context, request) ->
            HttpResponse.of(
                compressed
                    .serve(context, request)
                    .aggregate()
                    .thenApply(AggregatedHttpResponse::toHttpResponse));
    try (Server server =
            Server.builder()
                .http(new InetSocketAddress("127.0.0.1", 0))
                .service("/", gathered)
                .build();
        ClientFactory clients = ClientFactory.builder().build()) {
      server.start().join();
      WebClient client =
          WebClient.builder("h1c://127.0.0.1:" + server.activeLocalPort())
              .factory(clients)
              .addHeader("Accept-Encoding", "gzip")
              .build();
      System.out.println(client.get("/").aggregate().join().content().length());
    }
  }
}
