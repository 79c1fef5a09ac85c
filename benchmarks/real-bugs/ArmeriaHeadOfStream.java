// source: armeria#4771
// buggy: com.linecorp.armeria:armeria:1.22.1+org.slf4j:slf4j-nop:1.7.36
// fixed: com.linecorp.armeria:armeria:1.23.1+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: com.linecorp.armeria.server.HttpResponseSubscriber.onNext
import com.linecorp.armeria.client.*;
import com.linecorp.armeria.common.*;
import com.linecorp.armeria.server.Server;
import java.net.InetSocketAddress;

/** A service that streams its body is asked for the headers alone. */
public class ArmeriaHeadOfStream {
  public static void main(String[] args) {
    try (Server server =
            Server.builder()
                .http(new InetSocketAddress("127.0.0.1", 0))
                .service(
                    "/",
                    (context, request) -> {
                      HttpResponseWriter response = HttpResponse.streaming();
                      response.write(ResponseHeaders.of(200));
                      for (int i = 0; i < 4; i++) {
                        response.write(HttpData.wrap(context.alloc().buffer().writeLong(i)));
                      }
                      response.close();
                      return response;
                    })
                .build();
        ClientFactory clients = ClientFactory.builder().build()) {
      server.start().join();
      WebClient client =
          WebClient.builder("h2c://127.0.0.1:" + server.activeLocalPort()).factory(clients).build();
      System.out.println(client.head("/").aggregate().join().status());
    }
  }
}
