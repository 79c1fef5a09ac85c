// source: spring-framework@9c33d2707a8
// buggy:
// org.springframework:spring-web:5.3.39+io.projectreactor:reactor-core:3.4.41+io.netty:netty-buffer:4.1.138.Final+com.google.protobuf:protobuf-java:3.21.12
// fixed:
// org.springframework:spring-web:6.0.0+io.projectreactor:reactor-core:3.5.0+io.netty:netty-buffer:4.1.138.Final+com.google.protobuf:protobuf-java:3.21.12
// expect: use-after-release
// guilty: org.springframework.http.codec.protobuf.ProtobufDecoder$MessageDecoderFunction.apply
import com.google.protobuf.StringValue;
import io.netty.buffer.PooledByteBufAllocator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Map;
import org.springframework.core.ResolvableType;
import org.springframework.core.io.buffer.*;
import org.springframework.http.codec.protobuf.ProtobufDecoder;
import reactor.core.publisher.Mono;

/** A stream of two delimited Protobuf messages is decoded from a pooled buffer. */
public class SpringDelimitedMessages {
  public static void main(String[] args) throws IOException {
    ByteArrayOutputStream wire = new ByteArrayOutputStream();
    StringValue.of("two teas").writeDelimitedTo(wire);
    StringValue.of("one scone").writeDelimitedTo(wire);
    DataBufferFactory buffers = new NettyDataBufferFactory(PooledByteBufAllocator.DEFAULT);
    Mono<DataBuffer> body =
        Mono.fromSupplier(() -> buffers.allocateBuffer(64).write(wire.toByteArray()));
    new ProtobufDecoder()
        .decode(body, ResolvableType.forClass(StringValue.class), null, Map.of())
        .doOnNext(order -> System.out.println(((StringValue) order).getValue()))
        .blockLast();
  }
}
