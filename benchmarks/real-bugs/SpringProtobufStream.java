// source: SPR-17418
// buggy:
// org.springframework:spring-web:5.1.1.RELEASE+io.projectreactor:reactor-core:3.2.2.RELEASE+com.google.protobuf:protobuf-java:3.6.1+io.netty:netty-buffer:4.1.138.Final
// fixed:
// org.springframework:spring-web:5.1.2.RELEASE+io.projectreactor:reactor-core:3.2.2.RELEASE+com.google.protobuf:protobuf-java:3.6.1+io.netty:netty-buffer:4.1.138.Final
// expect: leak
// guilty: org.springframework.http.codec.protobuf.ProtobufDecoder$MessageDecoderFunction.apply
import com.google.protobuf.StringValue;
import io.netty.buffer.PooledByteBufAllocator;
import java.io.IOException;
import java.util.Map;
import org.springframework.core.ResolvableType;
import org.springframework.core.io.buffer.*;
import org.springframework.http.codec.protobuf.ProtobufDecoder;
import reactor.core.publisher.Flux;

/** Two delimited Protobuf messages are decoded from one buffer. */
public class SpringProtobufStream {
  public static void main(String[] args) throws IOException {
    DataBuffer body = new NettyDataBufferFactory(PooledByteBufAllocator.DEFAULT).allocateBuffer();
    for (String item : new String[] {"tea", "milk"}) {
      StringValue.newBuilder().setValue(item).build().writeDelimitedTo(body.asOutputStream());
    }
    System.out.println(
        new ProtobufDecoder()
            .decode(Flux.just(body), ResolvableType.forClass(StringValue.class), null, Map.of())
            .count()
            .block());
  }
}
