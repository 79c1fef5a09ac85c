// source: armeria#6581
// buggy: com.linecorp.armeria:armeria:1.34.2+org.slf4j:slf4j-nop:2.0.20
// fixed: com.linecorp.armeria:armeria:1.35.0+org.slf4j:slf4j-nop:2.0.20
// expect: over-release
// guilty: com.linecorp.armeria.server.encoding.HttpEncodedResponse.beforeComplete
import com.linecorp.armeria.common.*;
import com.linecorp.armeria.common.stream.SubscriptionOption;
import com.linecorp.armeria.server.HttpService;
import com.linecorp.armeria.server.ServiceRequestContext;
import com.linecorp.armeria.server.encoding.EncodingService;
import org.reactivestreams.Subscriber;
import org.reactivestreams.Subscription;

/** The reader of a compressed response cancels, and the end of the body is already on its way. */
public class ArmeriaCancelBeforeLastGzipBlock {
  public static void main(String[] args) throws Exception {
    HttpService prices = (context, request) -> HttpResponse.of("tea 3\n".repeat(400));
    HttpRequest request =
        HttpRequest.of(RequestHeaders.of(HttpMethod.GET, "/", "accept-encoding", "gzip"));
    ServiceRequestContext context = ServiceRequestContext.of(request);
    HttpResponse response = prices.decorate(EncodingService.newDecorator()).serve(context, request);
    response.subscribe(
        new FirstBlockReader(), context.eventLoop(), SubscriptionOption.WITH_POOLED_OBJECTS);
    response.whenComplete().exceptionally(cancelled -> null).join();
    context.eventLoop().submit(() -> System.out.println("Done")).sync();
  }

  static class FirstBlockReader implements Subscriber<HttpObject> {
    private Subscription subscription;

    @Override
    public void onSubscribe(Subscription subscription) {
      this.subscription = subscription;
      subscription.request(Long.MAX_VALUE);
    }

    @Override
    public void onNext(HttpObject part) {
      if (part instanceof HttpData block) {
        block.close();
        subscription.cancel();
      }
    }

    @Override
    public void onError(Throwable failure) {
      System.out.println(failure);
    }

    @Override
    public void onComplete() {}
  }
}
