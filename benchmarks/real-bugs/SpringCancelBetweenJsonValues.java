// source: spring-framework#33731
// buggy:
// org.springframework:spring-web:6.1.14+io.projectreactor:reactor-core:3.6.11+com.fasterxml.jackson.core:jackson-databind:2.15.4+io.netty:netty-buffer:4.1.138.Final
// fixed:
// org.springframework:spring-web:6.1.15+io.projectreactor:reactor-core:3.6.11+com.fasterxml.jackson.core:jackson-databind:2.15.4+io.netty:netty-buffer:4.1.138.Final
// expect: leak
// guilty: org.springframework.http.codec.json.AbstractJackson2Decoder.decode
import io.netty.buffer.PooledByteBufAllocator;
import java.util.*;
import java.util.stream.Stream;
import org.springframework.core.ResolvableType;
import org.springframework.core.io.buffer.*;
import org.springframework.http.codec.json.Jackson2JsonDecoder;
import reactor.core.publisher.Flux;

/** A subscriber wants only the first value of a JSON array that has arrived in three buffers. */
public class SpringCancelBetweenJsonValues {
  public static void main(String[] args) {
    DataBufferFactory buffers = new NettyDataBufferFactory(PooledByteBufAllocator.DEFAULT);
    List<DataBuffer> received =
        Stream.of("[{\"teas\": 1},", "{\"teas\": 2},", "{\"teas\": 3}]")
            .map(text -> buffers.allocateBuffer(32).write(text.getBytes()))
            .toList();
    new Jackson2JsonDecoder()
        .decode(Flux.fromIterable(received), ResolvableType.forClass(Map.class), null, Map.of())
        .take(1)
        .subscribe(System.out::println);
  }
}
