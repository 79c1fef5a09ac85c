// source: reactor-core#2362
// buggy: io.projectreactor:reactor-core:3.3.9.RELEASE+io.netty:netty-buffer:4.1.52.Final
// fixed: io.projectreactor:reactor-core:3.3.10.RELEASE+io.netty:netty-buffer:4.1.52.Final
// expect: use-after-release
import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.*;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.*;
import reactor.core.publisher.*;
import reactor.core.scheduler.Schedulers;

/** A worker gathers chunks into a line, under a timeout that discards the chunks so far. */
public class ReactorLineCancelled {
  public static void main(String[] args) {
    ExecutorService worker = Executors.newSingleThreadExecutor();
    Flux.just(chunk("two lan"), chunk("terns\n"))
        .subscribeOn(Schedulers.fromExecutor(worker))
        .bufferUntil(chunk -> chunk.getByte(chunk.writerIndex() - 1) == '\n')
        .map(ReactorLineCancelled::line)
        .timeout(Duration.ofSeconds(2), Mono.just("too late"))
        .doOnDiscard(ByteBuf.class, ByteBuf::release)
        .blockLast();
    worker.shutdown();
  }

  private static ByteBuf chunk(String text) {
    return ByteBufUtil.writeUtf8(PooledByteBufAllocator.DEFAULT, text);
  }

  private static String line(List<ByteBuf> chunks) {
    StringBuilder line = new StringBuilder();
    for (ByteBuf chunk : chunks) {
      line.append(chunk.toString(UTF_8));
      chunk.release();
    }
    return line.toString();
  }
}
