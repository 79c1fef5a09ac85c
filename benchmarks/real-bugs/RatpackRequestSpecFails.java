// source: ratpack@3a7a80d80
// buggy:
// io.ratpack:ratpack-core:1.4.1+io.netty:netty-common:4.1.35.Final+io.netty:netty-buffer:4.1.35.Final+io.netty:netty-transport:4.1.35.Final+io.netty:netty-codec:4.1.35.Final+io.netty:netty-codec-http:4.1.35.Final+io.netty:netty-handler:4.1.35.Final+io.netty:netty-resolver:4.1.35.Final+io.netty:netty-transport-native-epoll:4.1.35.Final+org.slf4j:slf4j-nop:1.7.36
// fixed:
// io.ratpack:ratpack-core:1.4.4+io.netty:netty-common:4.1.35.Final+io.netty:netty-buffer:4.1.35.Final+io.netty:netty-transport:4.1.35.Final+io.netty:netty-codec:4.1.35.Final+io.netty:netty-codec-http:4.1.35.Final+io.netty:netty-handler:4.1.35.Final+io.netty:netty-resolver:4.1.35.Final+io.netty:netty-transport-native-epoll:4.1.35.Final+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: ratpack.http.client.internal.RequestConfig.of
import io.netty.buffer.PooledByteBufAllocator;
import java.net.*;
import java.util.concurrent.CompletableFuture;
import ratpack.exec.ExecController;
import ratpack.exec.internal.DefaultExecController;
import ratpack.http.client.HttpClient;

/** The code that sets up a request fails after it has given the request a body. */
public class RatpackRequestSpecFails {
  static String token() {
    throw new IllegalStateException("The token has expired");
  }

  public static void main(String[] args) throws Exception {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        ExecController controller = new DefaultExecController(1);
        HttpClient client =
            HttpClient.of(spec -> spec.byteBufAllocator(PooledByteBufAllocator.DEFAULT))) {
      URI uri = URI.create("http://127.0.0.1:" + server.getLocalPort());
      CompletableFuture<Void> done = new CompletableFuture<>();
      controller
          .fork()
          .onError(System.out::println)
          .onComplete(execution -> done.complete(null))
          .start(
              execution ->
                  client
                      .post(
                          uri,
                          request -> {
                            request.getBody().stream(body -> body.write("Two teas".getBytes()));
                            request.getHeaders().set("token", token());
                          })
                      .then(response -> System.out.println(response.getStatusCode())));
      done.join();
    }
  }
}
