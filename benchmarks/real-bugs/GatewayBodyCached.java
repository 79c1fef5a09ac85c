// source: spring-cloud-gateway@2d67158c2
// buggy:
// org.springframework.cloud:spring-cloud-gateway-server:3.1.4+org.springframework:spring-webflux:5.3.24+org.springframework:spring-test:5.3.24+io.projectreactor.netty:reactor-netty-http:1.0.26
// fixed:
// org.springframework.cloud:spring-cloud-gateway-server:3.1.5+org.springframework:spring-webflux:5.3.24+org.springframework:spring-test:5.3.24+io.projectreactor.netty:reactor-netty-http:1.0.26
// expect: leak
// guilty:
// org.springframework.cloud.gateway.filter.factory.CacheRequestBodyGatewayFilterFactory.apply
import io.netty.buffer.PooledByteBufAllocator;
import org.springframework.cloud.gateway.filter.*;
import org.springframework.cloud.gateway.filter.factory.CacheRequestBodyGatewayFilterFactory;
import org.springframework.cloud.gateway.support.ServerWebExchangeUtils;
import org.springframework.core.io.buffer.*;
import org.springframework.mock.http.server.reactive.MockServerHttpRequest;
import org.springframework.mock.web.server.MockServerWebExchange;
import reactor.core.publisher.*;

/** A route caches the body of a request as text, and then forwards the body. */
public class GatewayBodyCached {
  public static void main(String[] args) {
    DataBufferFactory buffers = new NettyDataBufferFactory(PooledByteBufAllocator.DEFAULT);
    MockServerHttpRequest request =
        MockServerHttpRequest.post("http://127.0.0.1/orders")
            .body(Mono.fromSupplier(() -> buffers.allocateBuffer(16).write("Two teas".getBytes())));
    GatewayFilter cache =
        new CacheRequestBodyGatewayFilterFactory()
            .apply(config -> config.setBodyClass(String.class));
    GatewayFilterChain forward =
        exchange -> {
          String cached = exchange.getAttribute(ServerWebExchangeUtils.CACHED_REQUEST_BODY_ATTR);
          System.out.println(cached);
          return exchange.getRequest().getBody().doOnNext(DataBufferUtils::release).then();
        };
    new RemoveCachedBodyFilter()
        .filter(MockServerWebExchange.from(request), exchange -> cache.filter(exchange, forward))
        .block();
  }
}
