// source: armeria#1695
// buggy: com.linecorp.armeria:armeria:0.83.0+org.slf4j:slf4j-nop:1.7.36
// fixed: com.linecorp.armeria:armeria:0.84.0+org.slf4j:slf4j-nop:1.7.36
// expect: over-release
// guilty: com.linecorp.armeria.common.stream.TwoElementFixedStreamMessage.doNotify
import com.linecorp.armeria.common.*;
import com.linecorp.armeria.unsafe.ByteBufHttpData;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.util.concurrent.ImmediateEventExecutor;
import org.reactivestreams.Subscriber;
import org.reactivestreams.Subscription;

/** A reader wants only the first of a request's two chunks. */
public class ArmeriaCancelOnFirstChunk {
  public static void main(String[] args) {
    HttpRequest upload =
        HttpRequest.of(HttpHeaders.of(HttpMethod.POST, "/orders"), chunk(1), chunk(2));
    upload.subscribe(new FirstChunk(), ImmediateEventExecutor.INSTANCE);
    upload.completionFuture().exceptionally(cancelled -> null).join();
  }

  static HttpData chunk(int order) {
    return new ByteBufHttpData(PooledByteBufAllocator.DEFAULT.buffer().writeInt(order), false);
  }

  static class FirstChunk implements Subscriber<HttpObject> {
    private Subscription subscription;

    @Override
    public void onSubscribe(Subscription subscription) {
      this.subscription = subscription;
      subscription.request(1);
    }

    @Override
    public void onNext(HttpObject chunk) {
      System.out.println(((HttpData) chunk).length() + " bytes");
      subscription.cancel();
    }

    @Override
    public void onError(Throwable failure) {
      System.out.println(failure);
    }

    @Override
    public void onComplete() {}
  }
}
