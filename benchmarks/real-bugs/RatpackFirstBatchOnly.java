// source: ratpack@523201844
// buggy: io.ratpack:ratpack-exec:1.9.0+org.slf4j:slf4j-nop:1.7.36
// fixed: io.ratpack:ratpack-exec:1.10.0-milestone-4+org.slf4j:slf4j-nop:1.7.36
// expect: over-release
// guilty: ratpack.stream.bytebuf.internal.ByteBufBufferingSubscription.flush
import io.netty.buffer.*;
import org.reactivestreams.*;
import ratpack.stream.Streams;
import ratpack.stream.bytebuf.ByteBufStreams;

/** A subscriber takes the first batch of a stream of readings, and cancels the rest. */
public class RatpackFirstBatchOnly {
  public static void main(String[] args) {
    Publisher<ByteBuf> readings =
        Streams.yield(request -> PooledByteBufAllocator.DEFAULT.buffer().writeLong(21));
    ByteBufStreams.buffer(readings, 1024, 2, PooledByteBufAllocator.DEFAULT)
        .subscribe(
            new Subscriber<ByteBuf>() {
              private Subscription subscription;

              @Override
              public void onSubscribe(Subscription subscription) {
                this.subscription = subscription;
                subscription.request(1);
              }

              @Override
              public void onNext(ByteBuf batch) {
                System.out.println(batch.readableBytes());
                batch.release();
                subscription.cancel();
              }

              @Override
              public void onError(Throwable error) {
                System.out.println(error);
              }

              @Override
              public void onComplete() {}
            });
  }
}
