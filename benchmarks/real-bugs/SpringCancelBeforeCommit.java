// source: spring-framework@9c48d63082
// buggy:
// org.springframework:spring-web:5.1.6.RELEASE+org.springframework:spring-test:5.1.6.RELEASE+io.projectreactor:reactor-core:3.2.9.RELEASE+io.netty:netty-buffer:4.1.138.Final
// fixed:
// org.springframework:spring-web:5.1.7.RELEASE+org.springframework:spring-test:5.1.7.RELEASE+io.projectreactor:reactor-core:3.2.9.RELEASE+io.netty:netty-buffer:4.1.138.Final
// expect: leak
// guilty: org.springframework.http.server.reactive.ChannelSendOperator$WriteBarrier.cancel
import io.netty.buffer.PooledByteBufAllocator;
import org.springframework.core.io.buffer.*;
import org.springframework.mock.http.server.reactive.MockServerHttpResponse;
import reactor.core.publisher.*;

/** A streamed response is given up while an action before its commit is still under way. */
public class SpringCancelBeforeCommit {
  public static void main(String[] args) {
    DataBufferFactory buffers = new NettyDataBufferFactory(PooledByteBufAllocator.DEFAULT);
    MockServerHttpResponse response = new MockServerHttpResponse();
    response.setWriteHandler(body -> body.doOnNext(DataBufferUtils::release).then());
    response.beforeCommit(Mono::never);
    response
        .writeWith(
            Flux.just("Tea", "Buns").map(text -> buffers.allocateBuffer(16).write(text.getBytes())))
        .subscribe()
        .dispose();
  }
}
