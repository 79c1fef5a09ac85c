// source: reactor-netty#694
// buggy: io.projectreactor.netty:reactor-netty:0.8.6.RELEASE+org.slf4j:slf4j-nop:1.7.36
// fixed: io.projectreactor.netty:reactor-netty:0.8.7.RELEASE+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: reactor.netty.http.client.HttpClientOperations$GetOrHeadAggregateOutbound.then
import io.netty.handler.codec.http.HttpMethod;
import reactor.core.publisher.Mono;
import reactor.netty.DisposableServer;
import reactor.netty.http.HttpResources;
import reactor.netty.http.client.HttpClient;
import reactor.netty.http.server.HttpServer;

/** The client sends a search as the body of a GET request. */
public class ReactorGetWithBody {
  public static void main(String[] args) {
    DisposableServer server =
        HttpServer.create()
            .host("127.0.0.1")
            .handle((in, out) -> in.receive().then().then(out.sendString(Mono.just("3")).then()))
            .bindNow();
    byte[] search = "item=tea".getBytes();
    System.out.println(
        HttpClient.create()
            .request(HttpMethod.GET)
            .uri("http://127.0.0.1:" + server.port())
            .send(
                (request, out) ->
                    out.send(Mono.fromSupplier(() -> out.alloc().buffer().writeBytes(search))))
            .responseContent()
            .asString()
            .blockLast());
    server.disposeNow();
    HttpResources.disposeLoopsAndConnectionsLater().block();
  }
}
