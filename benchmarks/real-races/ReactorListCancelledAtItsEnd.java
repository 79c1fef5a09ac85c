// source: reactor-core#1660
// buggy:
// org.springframework:spring-core:5.1.6.RELEASE+io.projectreactor:reactor-core:3.2.8.RELEASE+io.netty:netty-buffer:4.1.35.Final
// fixed:
// org.springframework:spring-core:5.1.6.RELEASE+io.projectreactor:reactor-core:3.2.9.RELEASE+io.netty:netty-buffer:4.1.35.Final
// expect: over-release
import io.netty.buffer.PooledByteBufAllocator;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.StringDecoder;
import org.springframework.core.io.buffer.*;
import reactor.core.publisher.*;

/** A client's timeout ends its wait for a slow server, whose body ends a second later. */
public class ReactorListCancelledAtItsEnd {
  public static void main(String[] args) throws Exception {
    DataBufferFactory buffers = new NettyDataBufferFactory(PooledByteBufAllocator.DEFAULT);
    DataBuffer start = buffers.allocateBuffer().write(new byte[8]);
    CountDownLatch ended = new CountDownLatch(1);
    Flux<DataBuffer> body =
        Flux.create(
            server -> {
              server.next(start);
              Mono.delay(Duration.ofMillis(1_500))
                  .doFinally(over -> ended.countDown())
                  .subscribe(end -> server.complete());
            });
    StringDecoder.allMimeTypes()
        .decodeToMono(body, ResolvableType.forClass(String.class), null, null)
        .timeout(Duration.ofMillis(500))
        .subscribe(System.out::println, late -> System.out.println("gave up"));
    ended.await();
  }
}
