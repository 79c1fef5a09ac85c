// source: reactor-netty#1729
// buggy: io.projectreactor.netty:reactor-netty-http:1.0.8+org.slf4j:slf4j-nop:1.7.36
// fixed: io.projectreactor.netty:reactor-netty-http:1.0.9+org.slf4j:slf4j-nop:1.7.36
// expect: retain-after-release
// guilty: reactor.netty.http.server.HttpServerOperations.compression
// reactor.netty.http.server.SimpleCompressionHandler.decode
import reactor.core.publisher.Mono;
import reactor.netty.DisposableServer;
import reactor.netty.http.HttpProtocol;
import reactor.netty.http.HttpResources;
import reactor.netty.http.client.HttpClient;
import reactor.netty.http.server.HttpServer;

/** An HTTP/2 server compresses a reply that it makes in a later task of the event loop. */
public class ReactorLateCompressedReply {
  public static void main(String[] args) {
    DisposableServer server =
        HttpServer.create()
            .host("127.0.0.1")
            .protocol(HttpProtocol.H2C)
            .compress((request, response) -> true)
            .handle(
                (request, response) -> {
                  Mono<String> report =
                      Mono.create(
                          sink ->
                              request.withConnection(
                                  stream ->
                                      stream
                                          .channel()
                                          .eventLoop()
                                          .execute(() -> sink.success("All shelves are full"))));
                  return response.sendString(report);
                })
            .bindNow();
    System.out.println(
        HttpClient.create()
            .protocol(HttpProtocol.H2C)
            .compress(true)
            .get()
            .uri("http://127.0.0.1:" + server.port() + "/report")
            .responseContent()
            .aggregate()
            .asString()
            .block());
    server.disposeNow();
    HttpResources.disposeLoopsAndConnectionsLater().block();
  }
}
