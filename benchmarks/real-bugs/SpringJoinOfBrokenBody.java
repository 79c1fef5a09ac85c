// source: SPR-17025
// buggy:
// org.springframework:spring-core:5.0.8.RELEASE+io.projectreactor:reactor-core:3.2.2.RELEASE+io.netty:netty-buffer:4.1.138.Final
// fixed:
// org.springframework:spring-core:5.1.1.RELEASE+io.projectreactor:reactor-core:3.2.2.RELEASE+io.netty:netty-buffer:4.1.138.Final
// expect: leak
// guilty: org.springframework.core.io.buffer.DataBufferUtils.join
import io.netty.buffer.PooledByteBufAllocator;
import java.io.IOException;
import org.springframework.core.io.buffer.*;
import reactor.core.publisher.*;

/** A body that is being joined breaks off after its first chunk. */
public class SpringJoinOfBrokenBody {
  public static void main(String[] args) {
    DataBufferFactory buffers = new NettyDataBufferFactory(PooledByteBufAllocator.DEFAULT);
    Flux<DataBuffer> body =
        Mono.fromSupplier(() -> buffers.allocateBuffer().write("Two teas".getBytes()))
            .concatWith(Mono.error(new IOException("The peer hung up")));
    DataBufferUtils.join(body).subscribe(DataBufferUtils::release, System.out::println);
  }
}
