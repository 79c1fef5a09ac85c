// source: spring-framework#30299
// buggy:
// org.springframework:spring-core:6.0.8+io.projectreactor:reactor-core:3.5.5+io.netty:netty-buffer:4.1.138.Final
// fixed:
// org.springframework:spring-core:6.0.9+io.projectreactor:reactor-core:3.5.5+io.netty:netty-buffer:4.1.138.Final
// expect: leak
// guilty: org.springframework.core.codec.StringDecoder.decode
import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.PooledByteBufAllocator;
import java.util.Map;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.StringDecoder;
import org.springframework.core.io.buffer.*;
import reactor.core.publisher.Flux;

/** A subscriber cancels while the decoder waits for the end of a line. */
public class SpringCancelMidLine {
  public static void main(String[] args) {
    DataBufferFactory buffers = new NettyDataBufferFactory(PooledByteBufAllocator.DEFAULT);
    Flux<DataBuffer> input =
        Flux.just("one line\n", "half a li")
            .concatWith(Flux.never())
            .map(text -> buffers.allocateBuffer(64).write(text.getBytes(UTF_8)));
    StringDecoder.allMimeTypes()
        .decode(input, ResolvableType.forClass(String.class), null, Map.of())
        .subscribe(System.out::println)
        .dispose();
  }
}
