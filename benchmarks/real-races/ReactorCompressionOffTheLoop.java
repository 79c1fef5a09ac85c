// source: reactor-netty#3366
// buggy: io.projectreactor.netty:reactor-netty-http:1.1.21+org.slf4j:slf4j-nop:1.7.36
// fixed: io.projectreactor.netty:reactor-netty-http:1.1.22+org.slf4j:slf4j-nop:1.7.36
// expect: retain-after-release
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import reactor.netty.DisposableServer;
import reactor.netty.http.HttpProtocol;
import reactor.netty.http.client.HttpClient;
import reactor.netty.http.server.HttpServer;

/** An HTTP/2 server compresses answers that another scheduler computes. */
public class ReactorCompressionOffTheLoop {
  public static void main(String[] args) {
    Mono<String> page =
        Mono.fromSupplier(() -> "lantern ".repeat(9)).subscribeOn(Schedulers.parallel());
    DisposableServer server =
        HttpServer.create()
            .host("127.0.0.1")
            .protocol(HttpProtocol.H2C)
            .compress(1)
            .handle((request, response) -> response.sendString(page))
            .bindNow();
    HttpClient client =
        HttpClient.create()
            .remoteAddress(server::address)
            .protocol(HttpProtocol.H2C)
            .compress(true);
    try {
      for (int i = 0; i < 50; i++) {
        client.get().responseContent().aggregate().asString().onErrorReturn("").block();
      }
    } finally {
      server.disposeNow();
    }
  }
}
