// source: spring-cloud-gateway@546782790
// buggy:
// org.springframework.cloud:spring-cloud-gateway-core:2.2.3.RELEASE+org.slf4j:slf4j-nop:1.7.36+org.springframework:spring-webflux:5.2.7.RELEASE+org.springframework:spring-test:5.2.7.RELEASE+io.projectreactor.netty:reactor-netty:0.9.8.RELEASE
// fixed:
// org.springframework.cloud:spring-cloud-gateway-core:2.2.4.RELEASE+org.slf4j:slf4j-nop:1.7.36+org.springframework:spring-webflux:5.2.7.RELEASE+org.springframework:spring-test:5.2.7.RELEASE+io.projectreactor.netty:reactor-netty:0.9.8.RELEASE
// expect: leak
// guilty:
// org.springframework.cloud.gateway.filter.factory.rewrite.ModifyResponseBodyGatewayFilterFactory$ModifiedServerHttpResponse.writeBody
import io.netty.buffer.PooledByteBufAllocator;
import java.io.*;
import java.util.Set;
import java.util.zip.GZIPOutputStream;
import org.springframework.cloud.gateway.filter.GatewayFilter;
import org.springframework.cloud.gateway.filter.factory.rewrite.*;
import org.springframework.core.io.buffer.*;
import org.springframework.http.HttpStatus;
import org.springframework.http.codec.ServerCodecConfigurer;
import org.springframework.mock.http.server.reactive.*;
import org.springframework.mock.web.server.MockServerWebExchange;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/** A route rewrites a reply that the service behind it has compressed. */
public class GatewayCompressedReplyRewritten {
  public static void main(String[] args) throws IOException {
    ByteArrayOutputStream reply = new ByteArrayOutputStream();
    try (OutputStream gzip = new GZIPOutputStream(reply)) {
      gzip.write("Two teas".getBytes());
    }
    GzipMessageBodyResolver gzip = new GzipMessageBodyResolver();
    GatewayFilter rewrite =
        new ModifyResponseBodyGatewayFilterFactory(
                ServerCodecConfigurer.create().getReaders(), Set.of(gzip), Set.of(gzip))
            .apply(
                config ->
                    config.setRewriteFunction(
                        String.class,
                        String.class,
                        (exchange, body) -> Mono.just(body.toUpperCase())));
    DataBufferFactory buffers = new NettyDataBufferFactory(PooledByteBufAllocator.DEFAULT);
    MockServerHttpResponse response = new MockServerHttpResponse(buffers);
    response.setWriteHandler(body -> body.doOnNext(DataBufferUtils::release).then());
    response.setStatusCode(HttpStatus.OK);
    response.getHeaders().set("Content-Encoding", "gzip");
    ServerWebExchange exchange =
        MockServerWebExchange.from(MockServerHttpRequest.get("http://127.0.0.1/orders"))
            .mutate()
            .response(response)
            .build();
    Mono<DataBuffer> body =
        Mono.fromSupplier(() -> buffers.allocateBuffer(64).write(reply.toByteArray()));
    rewrite.filter(exchange, forwarded -> forwarded.getResponse().writeWith(body)).block();
    System.out.println(response.getHeaders().getContentLength() + " bytes");
  }
}
