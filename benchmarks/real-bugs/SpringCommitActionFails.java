// source: spring-framework#26232
// buggy:
// org.springframework:spring-web:5.3.1+org.springframework:spring-test:5.3.1+io.projectreactor:reactor-core:3.4.1+io.netty:netty-buffer:4.1.138.Final
// fixed:
// org.springframework:spring-web:5.3.2+org.springframework:spring-test:5.3.2+io.projectreactor:reactor-core:3.4.1+io.netty:netty-buffer:4.1.138.Final
// expect: leak
// guilty: org.springframework.http.server.reactive.AbstractServerHttpResponse.writeWith
import io.netty.buffer.PooledByteBufAllocator;
import org.springframework.core.io.buffer.NettyDataBufferFactory;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.mock.http.server.reactive.MockServerHttpResponse;
import reactor.core.publisher.Mono;

/** An action that must run before the response is committed fails, so the body is never sent. */
public class SpringCommitActionFails {
  public static void main(String[] args) {
    ServerHttpResponse response =
        new MockServerHttpResponse(new NettyDataBufferFactory(PooledByteBufAllocator.DEFAULT));
    response.beforeCommit(() -> Mono.error(new IllegalStateException("session not saved")));
    response
        .writeWith(
            Mono.fromCallable(() -> response.bufferFactory().allocateBuffer().write(new byte[100])))
        .subscribe(null, System.out::println);
  }
}
