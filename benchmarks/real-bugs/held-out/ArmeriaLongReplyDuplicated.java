// source: armeria#3583
// buggy: com.linecorp.armeria:armeria:1.8.0+org.slf4j:slf4j-nop:1.7.36
// fixed: com.linecorp.armeria:armeria:1.9.1+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: com.linecorp.armeria.common.stream.DefaultStreamMessageDuplicator$SignalQueue.clear
import com.linecorp.armeria.common.*;
import io.netty.buffer.*;
import io.netty.channel.*;
import java.util.concurrent.*;

/** A program reads a duplicate of a response while its seventy chunks are written. */
public class ArmeriaLongReplyDuplicated {
  public static void main(String[] args) {
    EventLoop loop = new DefaultEventLoop();
    HttpResponseWriter menu = HttpResponse.streaming();
    HttpResponse copy;
    try (HttpResponseDuplicator duplicator = menu.toDuplicator(loop)) {
      copy = duplicator.duplicate();
    }
    CompletableFuture<AggregatedHttpResponse> whole = copy.aggregate(loop);
    menu.write(ResponseHeaders.of(200));
    for (int i = 0; i < 70; i++) {
      menu.whenConsumed().join();
      menu.write(HttpData.wrap(ByteBufUtil.writeUtf8(PooledByteBufAllocator.DEFAULT, "Tea " + i)));
    }
    menu.close();
    System.out.println(whole.join().content().length());
    loop.shutdownGracefully(0, 5, TimeUnit.SECONDS).syncUninterruptibly();
  }
}
