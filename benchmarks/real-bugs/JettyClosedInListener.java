// source: jetty#7086
// buggy: org.eclipse.jetty.websocket:websocket-jetty-server:10.0.7+org.slf4j:slf4j-nop:2.0.20
// fixed: org.eclipse.jetty.websocket:websocket-jetty-server:10.0.8+org.slf4j:slf4j-nop:2.0.20
// expect: over-release
// guilty: org.eclipse.jetty.websocket.core.internal.WebSocketCoreSession.demand
import java.net.*;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.util.concurrent.CountDownLatch;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.servlet.ServletContextHandler;
import org.eclipse.jetty.websocket.api.StatusCode;
import org.eclipse.jetty.websocket.api.WebSocketAdapter;
import org.eclipse.jetty.websocket.server.config.JettyWebSocketServletContainerInitializer;

/** A WebSocket endpoint closes the session of a peer that sends it a binary message. */
public class JettyClosedInListener extends WebSocketAdapter {
  private static final CountDownLatch CLOSED = new CountDownLatch(1);

  @Override
  public void onWebSocketBinary(byte[] message, int offset, int length) {
    getSession().close(StatusCode.BAD_DATA, "text only");
    CLOSED.countDown();
  }

  public static void main(String[] args) throws Exception {
    Server server = new Server(new InetSocketAddress("127.0.0.1", 0));
    ServletContextHandler context = new ServletContextHandler(server, "/");
    JettyWebSocketServletContainerInitializer.configure(
        context,
        (servlets, sockets) ->
            sockets.addMapping("/chat", (request, response) -> new JettyClosedInListener()));
    server.start();
    URI chat = URI.create("ws://127.0.0.1:" + server.getURI().getPort() + "/chat");
    WebSocket client =
        HttpClient.newHttpClient()
            .newWebSocketBuilder()
            .buildAsync(chat, new WebSocket.Listener() {})
            .get();
    client.sendBinary(ByteBuffer.allocate(20), true);
    CLOSED.await();
    client.abort();
    server.stop();
  }
}
