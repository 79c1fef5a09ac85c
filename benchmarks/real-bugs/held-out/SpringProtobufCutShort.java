// source: spring-framework@bd956ed75ad
// buggy:
// org.springframework:spring-web:5.1.6.RELEASE+io.projectreactor:reactor-core:3.2.8.RELEASE+io.netty:netty-buffer:4.1.138.Final+com.google.protobuf:protobuf-java:3.21.12
// fixed:
// org.springframework:spring-web:5.1.7.RELEASE+io.projectreactor:reactor-core:3.2.8.RELEASE+io.netty:netty-buffer:4.1.138.Final+com.google.protobuf:protobuf-java:3.21.12
// expect: leak
// guilty: org.springframework.http.codec.protobuf.ProtobufDecoder.decode
// org.springframework.http.codec.protobuf.ProtobufDecoder$MessageDecoderFunction.discard
import com.google.protobuf.StringValue;
import io.netty.buffer.PooledByteBufAllocator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Map;
import org.springframework.core.ResolvableType;
import org.springframework.core.io.buffer.*;
import org.springframework.http.codec.protobuf.ProtobufDecoder;
import reactor.core.publisher.*;

/** A stream of Protobuf messages ends in the middle of its first one. */
public class SpringProtobufCutShort {
  public static void main(String[] args) throws IOException {
    ByteArrayOutputStream wire = new ByteArrayOutputStream();
    StringValue.of("two teas and a scone").writeDelimitedTo(wire);
    DataBufferFactory buffers = new NettyDataBufferFactory(PooledByteBufAllocator.DEFAULT);
    Flux<DataBuffer> body =
        Flux.just(wire.toByteArray()).map(bytes -> buffers.allocateBuffer(64).write(bytes, 0, 10));
    System.out.println(
        new ProtobufDecoder()
                .decode(body, ResolvableType.forClass(StringValue.class), null, Map.of())
                .count()
                .block()
            + " messages");
  }
}
