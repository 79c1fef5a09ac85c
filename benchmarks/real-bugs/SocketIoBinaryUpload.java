// source: netty-socketio@1ab1abf
// buggy:
// com.corundumstudio.socketio:netty-socketio:1.7.13+org.slf4j:slf4j-nop:1.7.36
// io.netty:netty-buffer:4.1.17.Final
// io.netty:netty-codec:4.1.17.Final
// io.netty:netty-codec-http:4.1.17.Final
// io.netty:netty-common:4.1.17.Final
// io.netty:netty-handler:4.1.17.Final
// io.netty:netty-transport:4.1.17.Final
// fixed:
// com.corundumstudio.socketio:netty-socketio:1.7.14+org.slf4j:slf4j-nop:1.7.36
// io.netty:netty-buffer:4.1.17.Final
// io.netty:netty-codec:4.1.17.Final
// io.netty:netty-codec-http:4.1.17.Final
// io.netty:netty-common:4.1.17.Final
// io.netty:netty-handler:4.1.17.Final
// io.netty:netty-transport:4.1.17.Final
// expect: leak
// guilty: com.corundumstudio.socketio.protocol.PacketDecoder.parseBinary
import com.corundumstudio.socketio.*;
import java.io.*;
import java.net.*;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.util.concurrent.*;

/** A browser emits an event with a binary attachment. */
public class SocketIoBinaryUpload {
  public static void main(String[] args) throws Exception {
    Configuration config = new Configuration();
    config.setHostname("127.0.0.1");
    config.setPort(freePort());
    config.setBossThreads(1);
    config.setWorkerThreads(1);
    SocketIOServer server = new SocketIOServer(config);

    server.addEventListener(
        "upload", byte[].class, (client, bytes, ack) -> client.sendEvent("stored", bytes.length));
    server.start();
    try {
      URI address =
          URI.create(
              "ws://127.0.0.1:" + config.getPort() + "/socket.io/?EIO=3&transport=websocket");
      Browser browser = new Browser();
      WebSocket socket =
          HttpClient.newHttpClient().newWebSocketBuilder().buildAsync(address, browser).get();
      browser.await("40");

      socket.sendText("451-[\"upload\",{\"_placeholder\":true,\"num\":0}]", true).get();
      socket.sendBinary(ByteBuffer.wrap(new byte[] {4, 10, 20, 30}), true).get();
      System.out.println(browser.await("42"));
      socket.abort();
    } finally {
      server.stop();
    }
  }

  static class Browser implements WebSocket.Listener {
    final BlockingQueue<String> packets = new LinkedBlockingQueue<>();
    final StringBuilder packet = new StringBuilder();

    @Override
    public CompletionStage<?> onText(WebSocket socket, CharSequence part, boolean last) {
      packet.append(part);
      if (last) {
        packets.add(packet.toString());
        packet.setLength(0);
      }
      socket.request(1);
      return null;
    }

    String await(String prefix) throws InterruptedException {
      while (true) {
        String next = packets.take();
        if (next.startsWith(prefix)) {
          return next;
        }
      }
    }
  }

  static int freePort() throws IOException {
    try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return probe.getLocalPort();
    }
  }
}
