// needs: org.springframework:spring-webflux:7.1.0 org.springframework:spring-context:7.1.0
// io.projectreactor.netty:reactor-netty-http:1.4.0 org.slf4j:slf4j-nop:2.0.20
import static org.springframework.web.reactive.function.server.ServerResponse.ok;

import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.http.MediaType;
import org.springframework.http.client.MultipartBodyBuilder;
import org.springframework.http.server.reactive.ReactorHttpHandlerAdapter;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.reactive.function.server.*;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.netty.DisposableServer;
import reactor.netty.http.HttpResources;
import reactor.netty.http.server.HttpServer;

/** WebClient against a functional endpoint: bodies, events, a form, cancellation and errors. */
public class SpringWebFlux {
  public static void main(String[] args) {
    DisposableServer server =
        HttpServer.create()
            .host("127.0.0.1")
            .handle(new ReactorHttpHandlerAdapter(RouterFunctions.toHttpHandler(routes())))
            .bindNow();
    WebClient client = WebClient.create("http://127.0.0.1:" + server.port());

    Flux<String> echoes =
        Flux.range(1, 100).flatMap(i -> post(client, "/echo", "order;".repeat(i * 50)), 8);
    System.out.println("echoed " + echoes.reduce(0, (sum, echo) -> sum + echo.length()).block());

    Flux<String> events = client.get().uri("/events").retrieve().bodyToFlux(String.class);
    System.out.println("events " + events.count().block());
    System.out.println("cancelled after " + events.take(5).repeat(9).count().block());

    MultipartBodyBuilder form = new MultipartBodyBuilder();
    form.part("title", "Report");
    form.part("file", new ByteArrayResource(new byte[100_000])).filename("report.bin");
    System.out.println("form " + post(client, "/form", form.build()).block());

    Mono<String> missing = post(client, "/missing", "order");
    System.out.println(missing.onErrorResume(e -> Mono.just(e.getClass().getSimpleName())).block());

    server.disposeNow();
    HttpResources.disposeLoopsAndConnectionsLater().block();
  }

  private static RouterFunction<ServerResponse> routes() {
    Flux<String> events = Flux.range(0, 500).map(i -> "event " + i);
    return RouterFunctions.route()
        .POST("/echo", request -> ok().body(request.bodyToFlux(DataBuffer.class), DataBuffer.class))
        .GET(
            "/events",
            request -> ok().contentType(MediaType.TEXT_EVENT_STREAM).body(events, String.class))
        .POST(
            "/form", request -> formSize(request).flatMap(size -> ok().bodyValue(size + " bytes")))
        .build();
  }

  private static Mono<Integer> formSize(ServerRequest request) {
    return request
        .multipartData()
        .flatMapIterable(parts -> parts.toSingleValueMap().values())
        .concatMap(part -> part.content())
        .reduce(
            0,
            (sum, buffer) -> {
              int size = buffer.readableByteCount();
              DataBufferUtils.release(buffer);
              return sum + size;
            });
  }

  private static Mono<String> post(WebClient client, String path, Object body) {
    return client.post().uri(path).bodyValue(body).retrieve().bodyToMono(String.class);
  }
}
