// source: spring-framework#26060
// buggy:
// org.springframework:spring-core:5.3.1+io.projectreactor:reactor-core:3.4.0+io.netty:netty-buffer:4.1.138.Final
// fixed:
// org.springframework:spring-core:5.3.2+io.projectreactor:reactor-core:3.4.0+io.netty:netty-buffer:4.1.138.Final
// expect: over-release
// guilty: org.springframework.core.io.buffer.LimitedDataBufferList.add
import io.netty.buffer.*;
import org.springframework.core.io.buffer.*;
import reactor.core.publisher.Flux;

/** A body that is too large is joined, while its sender keeps a reference of its own. */
public class SpringJoinOverLimit {
  public static void main(String[] args) {
    NettyDataBufferFactory buffers = new NettyDataBufferFactory(PooledByteBufAllocator.DEFAULT);
    ByteBuf received = PooledByteBufAllocator.DEFAULT.buffer().writeZero(200);
    try {
      Flux<DataBuffer> body = Flux.just(received).map(chunk -> buffers.wrap(chunk.retain()));
      DataBufferUtils.release(DataBufferUtils.join(body, 100).block());
    } catch (DataBufferLimitException e) {
      System.out.println(e.getMessage());
    } finally {
      received.release();
    }
  }
}
