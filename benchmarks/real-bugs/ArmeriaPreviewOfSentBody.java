// source: armeria#1624
// buggy: com.linecorp.armeria:armeria:0.80.0+org.slf4j:slf4j-nop:1.7.36
// fixed: com.linecorp.armeria:armeria:0.81.0+org.slf4j:slf4j-nop:1.7.36
// expect: use-after-release
// guilty: com.linecorp.armeria.server.HttpResponseSubscriber.write
// com.linecorp.armeria.server.HttpServerHandler.respond0
// com.linecorp.armeria.server.DecodedHttpRequest.tryWrite
// com.linecorp.armeria.client.HttpRequestSubscriber.write0
import static java.nio.charset.StandardCharsets.UTF_8;

import com.linecorp.armeria.common.*;
import com.linecorp.armeria.server.Server;
import com.linecorp.armeria.server.ServerBuilder;
import com.linecorp.armeria.unsafe.ByteBufHttpData;
import io.netty.buffer.ByteBuf;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.concurrent.CountDownLatch;

/** A server that logs the start of each body answers with a pooled heap buffer. */
public class ArmeriaPreviewOfSentBody {
  public static void main(String[] args) throws Exception {
    CountDownLatch served = new CountDownLatch(1);
    Server server =
        new ServerBuilder()
            .http(new InetSocketAddress("127.0.0.1", 0))
            .contentPreview(100)
            .service(
                "/",
                (context, request) -> {
                  ByteBuf text =
                      context.alloc().heapBuffer().writeBytes("In stock".getBytes(UTF_8));
                  served.countDown();
                  return HttpResponse.of(
                      HttpStatus.OK, MediaType.PLAIN_TEXT_UTF_8, new ByteBufHttpData(text, true));
                })
            .build();
    server.start().join();
    int port = server.activePort().get().localAddress().getPort();
    try (Socket client = new Socket("127.0.0.1", port)) {
      client
          .getOutputStream()
          .write("GET / HTTP/1.1\r\nHost: shop\r\nConnection: close\r\n\r\n".getBytes(UTF_8));
      served.await();
      client.setSoTimeout(3000);
      System.out.println(new String(client.getInputStream().readAllBytes(), UTF_8));
    } catch (SocketTimeoutException e) {
      System.out.println("No answer");
    }
    server.stop().join();
  }
}
