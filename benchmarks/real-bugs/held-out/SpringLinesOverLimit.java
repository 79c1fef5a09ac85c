// source: spring-framework@a741ae422b7
// buggy:
// org.springframework:spring-core:5.2.2.RELEASE+io.projectreactor:reactor-core:3.3.2.RELEASE+io.netty:netty-buffer:4.1.138.Final
// fixed:
// org.springframework:spring-core:5.2.3.RELEASE+io.projectreactor:reactor-core:3.3.2.RELEASE+io.netty:netty-buffer:4.1.138.Final
// expect: leak
// guilty: org.springframework.core.codec.StringDecoder.decode
// org.springframework.core.codec.StringDecoder.endFrameAfterDelimiter
import io.netty.buffer.PooledByteBufAllocator;
import java.util.Map;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.StringDecoder;
import org.springframework.core.io.buffer.*;
import reactor.core.publisher.Flux;

/** The first of four lines in one buffer is longer than the decoder's limit. */
public class SpringLinesOverLimit {
  public static void main(String[] args) {
    DataBufferFactory buffers = new NettyDataBufferFactory(PooledByteBufAllocator.DEFAULT);
    Flux<DataBuffer> input =
        Flux.just("a very large pot of coffee\ntea\nmilk\njam\n")
            .map(text -> buffers.allocateBuffer(64).write(text.getBytes()));
    StringDecoder decoder = StringDecoder.allMimeTypes();
    decoder.setMaxInMemorySize(16);
    decoder
        .decode(input, ResolvableType.forClass(String.class), null, Map.of())
        .subscribe(System.out::println, System.out::println);
  }
}
