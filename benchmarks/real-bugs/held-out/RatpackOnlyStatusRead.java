// source: ratpack@ea65f6da7
// buggy:
// io.ratpack:ratpack-core:1.4.1+io.netty:netty-common:4.1.35.Final+io.netty:netty-buffer:4.1.35.Final+io.netty:netty-transport:4.1.35.Final+io.netty:netty-codec:4.1.35.Final+io.netty:netty-codec-http:4.1.35.Final+io.netty:netty-handler:4.1.35.Final+io.netty:netty-resolver:4.1.35.Final+io.netty:netty-transport-native-epoll:4.1.35.Final+org.slf4j:slf4j-nop:1.7.36
// fixed:
// io.ratpack:ratpack-core:1.4.4+io.netty:netty-common:4.1.35.Final+io.netty:netty-buffer:4.1.35.Final+io.netty:netty-transport:4.1.35.Final+io.netty:netty-codec:4.1.35.Final+io.netty:netty-codec-http:4.1.35.Final+io.netty:netty-handler:4.1.35.Final+io.netty:netty-resolver:4.1.35.Final+io.netty:netty-transport-native-epoll:4.1.35.Final+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: ratpack.http.client.internal.ContentStreamingRequestAction$Handler.channelRead0
import io.netty.buffer.PooledByteBufAllocator;
import java.io.*;
import java.net.*;
import java.util.concurrent.CompletableFuture;
import ratpack.exec.ExecController;
import ratpack.exec.internal.DefaultExecController;
import ratpack.http.client.HttpClient;

/** A client asks for a streamed response, and looks only at its status. */
public class RatpackOnlyStatusRead {
  public static void main(String[] args) throws Exception {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
        ExecController controller = new DefaultExecController(1);
        HttpClient client =
            HttpClient.of(spec -> spec.byteBufAllocator(PooledByteBufAllocator.DEFAULT))) {
      URI uri = URI.create("http://127.0.0.1:" + server.getLocalPort());
      CompletableFuture<Void> done = new CompletableFuture<>();
      controller
          .fork()
          .onComplete(execution -> done.complete(null))
          .start(
              execution ->
                  client
                      .requestStream(uri, request -> {})
                      .blockingOp(response -> System.out.println(response.getStatusCode()))
                      .then(response -> {}));
      try (Socket socket = server.accept()) {
        BufferedReader request = new BufferedReader(new InputStreamReader(socket.getInputStream()));
        while (!request.readLine().isEmpty()) {}
        socket
            .getOutputStream()
            .write("HTTP/1.1 200 OK\r\nContent-Length: 8\r\n\r\nIn stock".getBytes());
        done.join();
      }
    }
  }
}
