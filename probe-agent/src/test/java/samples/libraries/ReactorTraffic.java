package samples.libraries;

import io.netty.resolver.NoopAddressResolverGroup;
import java.time.Duration;
import reactor.core.publisher.Flux;
import reactor.netty.DisposableServer;
import reactor.netty.http.HttpProtocol;
import reactor.netty.http.client.HttpClient;
import reactor.netty.http.client.WebsocketClientSpec;
import reactor.netty.http.server.HttpServer;
import reactor.netty.http.server.HttpServerRoutes;
import reactor.netty.http.server.WebsocketServerSpec;
import reactor.netty.resources.ConnectionProvider;
import reactor.netty.resources.LoopResources;

/** Reactor Netty's server and client over HTTP/1.1, HTTP/2 and WebSocket, with cancellation. */
public final class ReactorTraffic {
  private ReactorTraffic() {}

  public static void main(String[] args) throws Exception {
    Busy.printJar(HttpServer.class);
    LoopResources loops = LoopResources.create("loop", 3, false);
    ConnectionProvider connections = ConnectionProvider.create("pool", 8);
    DisposableServer server =
        HttpServer.create()
            .host("127.0.0.1")
            .runOn(loops)
            .protocol(HttpProtocol.HTTP11, HttpProtocol.H2C)
            .compress(true)
            .route(ReactorTraffic::route)
            .bindNow();
    HttpClient http1 =
        HttpClient.create(connections)
            .runOn(loops)
            .resolver(NoopAddressResolverGroup.INSTANCE)
            .remoteAddress(server::address)
            .compress(true);
    HttpClient http2 = http1.protocol(HttpProtocol.H2C);
    System.out.println(
        Busy.onThreads(
            worker -> {
              Clients.hangUp(server.port(), "/echo");
              return call(http1) + call(http2) + chat(http1);
            }));
    server.disposeNow(Duration.ofMinutes(1));
    connections.disposeLater().block();
    loops.disposeLater(Duration.ofMillis(200), Duration.ofMinutes(1)).block();
  }

  private static void route(HttpServerRoutes routes) {
    routes
        .post("/echo", (in, out) -> out.send(in.receive().retain()))
        .post(
            "/form",
            (in, out) ->
                out.sendString(in.receiveForm().map(part -> part.getName() + part.length())))
        .get("/ticks", (in, out) -> out.sendString(Flux.range(0, 100).map(tick -> "tick " + tick)))
        .ws(
            "/socket",
            (in, out) -> out.send(in.receive().retain()),
            WebsocketServerSpec.builder().compress(true).build());
  }

  private static long call(HttpClient client) {
    long total = 0;
    for (int i = 1; i <= 5; i++) {
      byte[] body = Busy.bytes(i * 9_000);
      var echo =
          client
              .post()
              .uri("/echo")
              .send((request, out) -> out.sendByteArray(Flux.just(body, body)));
      total += echo.responseContent().aggregate().asString().block().hashCode();
      var form =
          client
              .post()
              .uri("/form")
              .sendForm((request, parts) -> parts.multipart(true).attr("title", "a report"));
      total += form.responseContent().aggregate().asString().block().hashCode();
      client.get().uri("/ticks").responseContent().asString().blockFirst();
    }
    return total;
  }

  private static long chat(HttpClient client) {
    return client
        .websocket(WebsocketClientSpec.builder().compress(true).build())
        .uri("/socket")
        .handle(
            (in, out) ->
                out.sendString(Flux.range(0, 50).map(number -> "message " + number))
                    .then()
                    .thenMany(in.receive().asString().take(40)))
        .reduce(0L, (sum, text) -> sum + text.hashCode())
        .block();
  }
}
