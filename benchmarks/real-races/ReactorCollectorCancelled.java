// source: reactor-core#2186
// buggy: io.projectreactor:reactor-core:3.3.6.RELEASE+io.netty:netty-buffer:4.1.50.Final
// fixed: io.projectreactor:reactor-core:3.3.7.RELEASE+io.netty:netty-buffer:4.1.50.Final
// expect: use-after-release
import io.netty.buffer.*;
import java.time.Duration;
import java.util.concurrent.*;
import reactor.core.publisher.*;
import reactor.core.scheduler.*;

/** A worker collects numbers into a buffer, under a timeout that discards the buffer. */
public class ReactorCollectorCancelled {
  public static void main(String[] args) {
    ExecutorService worker = Executors.newSingleThreadExecutor();
    Flux.range(1, 3)
        .publishOn(Schedulers.fromExecutor(worker))
        .collect(PooledByteBufAllocator.DEFAULT::buffer, (all, number) -> all.writeInt(number))
        .map(ByteBuf::release)
        .timeout(Duration.ofSeconds(2), Mono.just(false))
        .doOnDiscard(ByteBuf.class, ByteBuf::release)
        .block();
    worker.shutdown();
  }
}
