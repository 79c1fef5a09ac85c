// source: spring-cloud-gateway@e0a78c81f
// buggy:
// org.springframework.cloud:spring-cloud-gateway-core:2.2.2.RELEASE+org.slf4j:slf4j-nop:1.7.36+org.springframework:spring-webflux:5.2.7.RELEASE+org.springframework:spring-test:5.2.7.RELEASE+io.projectreactor.netty:reactor-netty:0.9.8.RELEASE
// fixed:
// org.springframework.cloud:spring-cloud-gateway-core:2.2.3.RELEASE+org.slf4j:slf4j-nop:1.7.36+org.springframework:spring-webflux:5.2.7.RELEASE+org.springframework:spring-test:5.2.7.RELEASE+io.projectreactor.netty:reactor-netty:0.9.8.RELEASE
// expect: leak
// guilty:
// org.springframework.cloud.gateway.filter.factory.rewrite.ModifyRequestBodyGatewayFilterFactory.apply org.springframework.cloud.gateway.filter.factory.rewrite.CachedBodyOutputMessage.writeWith
import io.netty.buffer.PooledByteBufAllocator;
import java.net.ConnectException;
import org.springframework.cloud.gateway.filter.GatewayFilter;
import org.springframework.cloud.gateway.filter.factory.rewrite.ModifyRequestBodyGatewayFilterFactory;
import org.springframework.core.io.buffer.NettyDataBufferFactory;
import org.springframework.mock.http.server.reactive.*;
import org.springframework.mock.web.server.MockServerWebExchange;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/** A route rewrites the body of a request, and then cannot reach the service behind it. */
public class GatewayRewrittenBodyUnsent {
  public static void main(String[] args) {
    GatewayFilter rewrite =
        new ModifyRequestBodyGatewayFilterFactory()
            .apply(
                config ->
                    config.setRewriteFunction(
                        String.class,
                        String.class,
                        (exchange, body) -> Mono.just(body.toUpperCase())));
    ServerWebExchange exchange =
        MockServerWebExchange.from(
                MockServerHttpRequest.post("http://127.0.0.1/orders").body("Two teas"))
            .mutate()
            .response(
                new MockServerHttpResponse(
                    new NettyDataBufferFactory(PooledByteBufAllocator.DEFAULT)))
            .build();
    rewrite
        .filter(exchange, forwarded -> Mono.error(new ConnectException("Refused")))
        .onErrorResume(error -> Mono.fromRunnable(() -> System.out.println(error)))
        .block();
  }
}
