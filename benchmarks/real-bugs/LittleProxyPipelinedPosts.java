// source: LittleProxy@b00278fc
// buggy: xyz.rogfam:littleproxy:2.0.19+org.slf4j:slf4j-nop:2.0.20
// fixed: xyz.rogfam:littleproxy:2.0.20+org.slf4j:slf4j-nop:2.0.20
// expect: leak
// guilty: org.littleshoot.proxy.impl.ClientToProxyConnection.doReadHTTPInitial
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.*;
import java.net.*;
import org.littleshoot.proxy.*;
import org.littleshoot.proxy.impl.DefaultHttpProxyServer;

/** A client sends its second POST through a buffering proxy before the first is answered. */
public class LittleProxyPipelinedPosts {
  public static void main(String[] args) throws Exception {
    ServerSocket origin = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    HttpFiltersSource filters =
        new HttpFiltersSourceAdapter() {
          @Override
          public int getMaximumRequestBufferSizeInBytes() {
            return 4096;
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
      client.getOutputStream().write(post(origin.getLocalPort()));
      try (origin;
          Socket upstream = origin.accept()) {
        BufferedReader requests =
            new BufferedReader(new InputStreamReader(upstream.getInputStream(), UTF_8));
        while (!requests.readLine().equals("note")) {}
        client.getOutputStream().write(post(origin.getLocalPort()));
        while (!requests.readLine().equals("note")) {}
        for (int i = 0; i < 2; i++) {
          upstream
              .getOutputStream()
              .write("HTTP/1.1 200 OK\r\nContent-Length: 0\r\n\r\n".getBytes(UTF_8));
          printStatus(replies);
        }
      }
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
