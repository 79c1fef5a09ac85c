// source: reactor-netty#1026
// buggy: io.projectreactor.netty:reactor-netty:0.9.5.RELEASE+org.slf4j:slf4j-nop:1.7.36
// fixed: io.projectreactor.netty:reactor-netty:0.9.6.RELEASE+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: reactor.netty.http.client.HttpClientOperations.onInboundNext
import reactor.core.publisher.Mono;
import reactor.netty.DisposableServer;
import reactor.netty.http.HttpResources;
import reactor.netty.http.client.HttpClient;
import reactor.netty.http.server.HttpServer;

/** The client follows a redirect that has a body of its own. */
public class ReactorRedirectWithBody {
  public static void main(String[] args) {
    DisposableServer server =
        HttpServer.create()
            .host("127.0.0.1")
            .route(
                routes ->
                    routes
                        .get(
                            "/old",
                            (in, out) ->
                                out.status(302)
                                    .header("Location", "/new")
                                    .sendString(Mono.just("Moved")))
                        .get("/new", (in, out) -> out.sendString(Mono.just("Here"))))
            .bindNow();
    System.out.println(
        HttpClient.create()
            .followRedirect(true)
            .get()
            .uri("http://127.0.0.1:" + server.port() + "/old")
            .responseContent()
            .aggregate()
            .asString()
            .block());
    server.disposeNow();
    HttpResources.disposeLoopsAndConnectionsLater().block();
  }
}
