// source: ratpack#1102
// buggy:
// io.ratpack:ratpack-core:1.4.4+io.netty:netty-common:4.1.35.Final+io.netty:netty-buffer:4.1.35.Final+io.netty:netty-transport:4.1.35.Final+io.netty:netty-codec:4.1.35.Final+io.netty:netty-codec-http:4.1.35.Final+io.netty:netty-handler:4.1.35.Final+io.netty:netty-resolver:4.1.35.Final+io.netty:netty-transport-native-epoll:4.1.35.Final+org.slf4j:slf4j-nop:1.7.36
// fixed:
// io.ratpack:ratpack-core:1.4.5+io.netty:netty-common:4.1.35.Final+io.netty:netty-buffer:4.1.35.Final+io.netty:netty-transport:4.1.35.Final+io.netty:netty-codec:4.1.35.Final+io.netty:netty-codec-http:4.1.35.Final+io.netty:netty-handler:4.1.35.Final+io.netty:netty-resolver:4.1.35.Final+io.netty:netty-transport-native-epoll:4.1.35.Final+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: ratpack.http.client.internal.RequestActionSupport.connectFailure
import io.netty.buffer.*;
import java.net.*;
import java.util.concurrent.CompletableFuture;
import ratpack.exec.ExecController;
import ratpack.exec.internal.DefaultExecController;
import ratpack.http.client.HttpClient;

/** A client posts to a port that is bound, but where nothing listens. */
public class RatpackPostRefused {
  public static void main(String[] args) throws Exception {
    try (Socket deaf = new Socket();
        ExecController controller = new DefaultExecController(1);
        HttpClient client =
            HttpClient.of(spec -> spec.byteBufAllocator(PooledByteBufAllocator.DEFAULT))) {
      deaf.bind(new InetSocketAddress("127.0.0.1", 0));
      URI uri = URI.create("http://127.0.0.1:" + deaf.getLocalPort());
      ByteBuf order = PooledByteBufAllocator.DEFAULT.buffer().writeBytes("Two teas".getBytes());
      CompletableFuture<Void> done = new CompletableFuture<>();
      controller
          .fork()
          .onError(error -> System.out.println(error.getClass()))
          .onComplete(execution -> done.complete(null))
          .start(
              execution ->
                  client
                      .post(uri, request -> request.getBody().buffer(order))
                      .then(response -> System.out.println(response.getStatusCode())));
      done.join();
    }
  }
}
