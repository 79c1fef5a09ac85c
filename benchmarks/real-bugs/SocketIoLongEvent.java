// source: netty-socketio#892
// buggy: com.corundumstudio.socketio:netty-socketio:2.0.0+org.slf4j:slf4j-nop:1.7.36
// fixed: com.corundumstudio.socketio:netty-socketio:2.0.1+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: com.corundumstudio.socketio.handler.EncoderHandler.handleWebsocket
import com.corundumstudio.socketio.*;
import java.io.*;
import java.net.*;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.util.concurrent.*;

/** The server emits an event that is longer than one WebSocket frame may be. */
public class SocketIoLongEvent {
  public static void main(String[] args) throws Exception {
    Configuration config = new Configuration();
    config.setHostname("127.0.0.1");
    config.setPort(freePort());
    config.setBossThreads(1);
    config.setWorkerThreads(1);
    SocketIOServer server = new SocketIOServer(config);

    server.addEventListener(
        "fetch", String.class, (client, name, ack) -> client.sendEvent(name, "x".repeat(70_000)));
    server.start();
    try {
      URI address =
          URI.create(
              "ws://127.0.0.1:" + config.getPort() + "/socket.io/?EIO=3&transport=websocket");
      Browser browser = new Browser();
      WebSocket socket =
          HttpClient.newHttpClient().newWebSocketBuilder().buildAsync(address, browser).get();
      browser.await("40");

      socket.sendText("42[\"fetch\",\"report\"]", true).get();
      System.out.println(browser.await("42").length() + " characters");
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
