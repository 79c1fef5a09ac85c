// source: armeria#3524
// buggy: com.linecorp.armeria:armeria:1.7.2+org.slf4j:slf4j-nop:1.7.36
// fixed: com.linecorp.armeria:armeria:1.8.0+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty:
// com.linecorp.armeria.common.stream.DefaultStreamMessageDuplicator$StreamMessageProcessor.doPushSignal
import com.linecorp.armeria.common.*;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.util.concurrent.ImmediateEventExecutor;

/** A response is larger than its duplicator may keep. */
public class ArmeriaDuplicateTooLarge {
  public static void main(String[] args) {
    HttpResponseWriter response = HttpResponse.streaming();
    response.write(ResponseHeaders.of(200));
    response.write(HttpData.wrap(PooledByteBufAllocator.DEFAULT.directBuffer().writeZero(200)));
    response.close();
    try (HttpResponseDuplicator copies =
        response.toDuplicator(ImmediateEventExecutor.INSTANCE, 100)) {
      System.out.println(copies.duplicate().aggregate().handle((whole, failure) -> failure).join());
    }
  }
}
