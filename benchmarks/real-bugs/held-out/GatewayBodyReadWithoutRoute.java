// source: spring-cloud-gateway@3bb69ec39
// buggy:
// org.springframework.cloud:spring-cloud-gateway-server:4.1.5+org.springframework:spring-webflux:6.1.14+org.springframework:spring-test:6.1.14+io.projectreactor.netty:reactor-netty-http:1.1.23
// fixed:
// org.springframework.cloud:spring-cloud-gateway-server:4.1.6+org.springframework:spring-webflux:6.1.14+org.springframework:spring-test:6.1.14+io.projectreactor.netty:reactor-netty-http:1.1.23
// expect: leak
// guilty: org.springframework.cloud.gateway.handler.RoutePredicateHandlerMapping.getHandlerInternal
import io.netty.buffer.PooledByteBufAllocator;
import java.util.List;
import org.springframework.cloud.gateway.config.GlobalCorsProperties;
import org.springframework.cloud.gateway.filter.RemoveCachedBodyFilter;
import org.springframework.cloud.gateway.handler.*;
import org.springframework.cloud.gateway.handler.predicate.ReadBodyRoutePredicateFactory;
import org.springframework.cloud.gateway.route.Route;
import org.springframework.core.io.buffer.*;
import org.springframework.mock.env.MockEnvironment;
import org.springframework.mock.http.server.reactive.MockServerHttpRequest;
import org.springframework.mock.web.server.MockServerWebExchange;
import reactor.core.publisher.*;

/** The only route looks at the body of a request, and does not match. */
public class GatewayBodyReadWithoutRoute {
  public static void main(String[] args) {
    var wantsCoffee =
        new ReadBodyRoutePredicateFactory.Config()
            .setPredicate(String.class, body -> body.contains("coffee"));
    Route route =
        Route.async()
            .id("coffee")
            .uri("http://127.0.0.1")
            .asyncPredicate(new ReadBodyRoutePredicateFactory().applyAsync(wantsCoffee))
            .build();
    RoutePredicateHandlerMapping routes =
        new RoutePredicateHandlerMapping(
            new FilteringWebHandler(List.of(new RemoveCachedBodyFilter())),
            () -> Flux.just(route),
            new GlobalCorsProperties(),
            new MockEnvironment());
    DataBufferFactory buffers = new NettyDataBufferFactory(PooledByteBufAllocator.DEFAULT);
    MockServerHttpRequest request =
        MockServerHttpRequest.post("http://127.0.0.1/orders")
            .body(Mono.fromSupplier(() -> buffers.allocateBuffer(16).write("Two teas".getBytes())));
    System.out.println(routes.getHandler(MockServerWebExchange.from(request)).blockOptional());
  }
}
