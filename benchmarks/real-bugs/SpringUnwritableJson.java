// source: spring-framework@857b600675
// buggy:
// org.springframework:spring-web:5.1.1.RELEASE+io.projectreactor:reactor-core:3.2.2.RELEASE+com.fasterxml.jackson.core:jackson-databind:2.9.7+io.netty:netty-buffer:4.1.138.Final
// fixed:
// org.springframework:spring-web:5.1.2.RELEASE+io.projectreactor:reactor-core:3.2.2.RELEASE+com.fasterxml.jackson.core:jackson-databind:2.9.7+io.netty:netty-buffer:4.1.138.Final
// expect: leak
// guilty: org.springframework.http.codec.json.AbstractJackson2Encoder.encodeValue
import io.netty.buffer.PooledByteBufAllocator;
import java.util.Map;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.CodecException;
import org.springframework.core.io.buffer.*;
import org.springframework.http.MediaType;
import org.springframework.http.codec.json.Jackson2JsonEncoder;
import reactor.core.publisher.Mono;

/** The JSON encoder is given a value that has no properties. */
public class SpringUnwritableJson {
  public static void main(String[] args) {
    try {
      new Jackson2JsonEncoder()
          .encode(
              Mono.just(new Object()),
              new NettyDataBufferFactory(PooledByteBufAllocator.DEFAULT),
              ResolvableType.forClass(Object.class),
              MediaType.APPLICATION_JSON,
              Map.of())
          .doOnNext(DataBufferUtils::release)
          .blockLast();
    } catch (CodecException e) {
      System.out.println(e.getMessage());
    }
  }
}
