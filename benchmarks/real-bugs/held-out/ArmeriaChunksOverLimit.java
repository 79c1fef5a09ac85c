// source: armeria#5227
// buggy: com.linecorp.armeria:armeria:1.25.2+org.slf4j:slf4j-nop:1.7.36
// fixed: com.linecorp.armeria:armeria:1.26.0+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: com.linecorp.armeria.server.Http1RequestDecoder.channelRead
// com.linecorp.armeria.server.AggregatingDecodedHttpRequest.toAbortedStreaming
import com.linecorp.armeria.common.*;
import com.linecorp.armeria.server.*;
import java.net.*;

/** The second chunk of an upload takes it over the limit of a service that wants whole bodies. */
public class ArmeriaChunksOverLimit {
  static class Orders implements HttpService {
    @Override
    public HttpResponse serve(ServiceRequestContext context, HttpRequest request) {
      return HttpResponse.of(request.aggregate().thenApply(order -> HttpResponse.of(204)));
    }

    @Override
    public ExchangeType exchangeType(RoutingContext context) {
      return ExchangeType.UNARY;
    }
  }

  public static void main(String[] args) throws Exception {
    String request =
        "POST / HTTP/1.1\r\nHost: shop\r\nTransfer-Encoding: chunked\r\n\r\n"
            + "8\r\nTwo teas\r\n8\r\nOne cake\r\n0\r\n\r\n";
    try (Server server =
        Server.builder()
            .http(new InetSocketAddress("127.0.0.1", 0))
            .maxRequestLength(10)
            .service("/", new Orders())
            .build()) {
      server.start().join();
      try (Socket client = new Socket("127.0.0.1", server.activeLocalPort())) {
        client.getOutputStream().write(request.getBytes());
        System.out.println(new String(client.getInputStream().readAllBytes()));
      }
    }
  }
}
