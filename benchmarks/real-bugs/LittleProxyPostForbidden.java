// source: LittleProxy@6e607bd4
// buggy: xyz.rogfam:littleproxy:2.0.10+org.slf4j:slf4j-nop:1.7.36
// fixed: xyz.rogfam:littleproxy:2.0.11+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: org.littleshoot.proxy.impl.ClientToProxyConnection.respondWithShortCircuitResponse
import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.http.*;
import java.io.*;
import java.net.*;
import org.littleshoot.proxy.*;
import org.littleshoot.proxy.impl.DefaultHttpProxyServer;

/** A filter that sees whole requests answers a POST itself. */
public class LittleProxyPostForbidden {
  public static void main(String[] args) throws Exception {
    HttpFiltersSource filters =
        new HttpFiltersSourceAdapter() {
          @Override
          public int getMaximumRequestBufferSizeInBytes() {
            return 4096;
          }

          @Override
          public HttpFilters filterRequest(HttpRequest request, ChannelHandlerContext context) {
            return new HttpFiltersAdapter(request) {
              @Override
              public HttpResponse clientToProxyRequest(HttpObject part) {
                HttpResponse refusal =
                    new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, HttpResponseStatus.FORBIDDEN);
                HttpUtil.setContentLength(refusal, 0);
                return refusal;
              }
            };
          }
        };
    HttpProxyServer proxy =
        DefaultHttpProxyServer.bootstrap()
            .withAddress(new InetSocketAddress("127.0.0.1", 0))
            .withProxyAlias("gate")
            .withFiltersSource(filters)
            .start();
    try (Socket client = new Socket("127.0.0.1", proxy.getListenAddress().getPort())) {
      BufferedReader replies =
          new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8));
      client.getOutputStream().write(post(client.getPort()));
      printStatus(replies);
    } finally {
      proxy.stop();
    }
  }

  static byte[] post(int port) {
    return ("POST http://127.0.0.1:%d/notes HTTP/1.1\r\nHost: 127.0.0.1:%<d\r\n"
            + "Content-Length: 5\r\n\r\nnote\n")
        .formatted(port)
        .getBytes(UTF_8);
  }

  static void printStatus(BufferedReader replies) throws IOException {
    System.out.println(replies.readLine());
    while (!replies.readLine().isEmpty()) {}
  }
}
