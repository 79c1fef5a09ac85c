// source: armeria#5495
// buggy: com.linecorp.armeria:armeria:1.27.2+org.slf4j:slf4j-nop:1.7.36
// fixed: com.linecorp.armeria:armeria:1.27.3+org.slf4j:slf4j-nop:1.7.36
// expect: over-release
// guilty: com.linecorp.armeria.client.WebSocketHttp1ClientChannelHandler.channelRead
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.linecorp.armeria.client.ClientFactory;
import com.linecorp.armeria.client.websocket.*;
import java.io.*;
import java.net.*;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.concurrent.*;

/** A WebSocket server sends its first frames in the same packet as its handshake. */
public class ArmeriaFrameBehindHandshake {
  private static final String TEXT_THEN_CLOSE = "\201\2hi\210\2\3\350";

  public static void main(String[] args) throws Exception {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
        ClientFactory clients = ClientFactory.builder().build()) {
      CompletableFuture<WebSocketSession> session =
          WebSocketClient.builder("h1c://127.0.0.1:" + server.getLocalPort())
              .factory(clients)
              .build()
              .connect("/");
      try (Socket peer = server.accept()) {
        peer.getOutputStream().write((handshake(peer) + TEXT_THEN_CLOSE).getBytes(ISO_8859_1));
        session.get().outbound().close();
        System.out.println(session.get().inbound().collect().get(10, TimeUnit.SECONDS));
      }
    }
  }

  private static String handshake(Socket peer) throws Exception {
    String key =
        new BufferedReader(new InputStreamReader(peer.getInputStream(), ISO_8859_1))
            .lines()
            .filter(line -> line.regionMatches(true, 0, "sec-websocket-key", 0, 17))
            .findFirst()
            .orElseThrow()
            .split(": ")[1];
    byte[] proof =
        MessageDigest.getInstance("SHA-1")
            .digest((key + "258EAFA5-E914-47DA-95CA-C5AB0DC85B11").getBytes(ISO_8859_1));
    return "HTTP/1.1 101 Switching Protocols\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n"
        + "Sec-WebSocket-Accept: "
        + Base64.getEncoder().encodeToString(proof)
        + "\r\n\r\n";
  }
}
