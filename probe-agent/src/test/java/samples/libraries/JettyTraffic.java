package samples.libraries;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.eclipse.jetty.client.BytesRequestContent;
import org.eclipse.jetty.client.HttpClient;
import org.eclipse.jetty.http2.server.HTTP2CServerConnectionFactory;
import org.eclipse.jetty.io.ArrayByteBufferPool;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.gzip.GzipHandler;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.websocket.api.Session;
import org.eclipse.jetty.websocket.server.WebSocketUpgradeHandler;

/** A Jetty server under HTTP/1.1, HTTP/2, TLS and WebSocket clients, some of which hang up. */
public final class JettyTraffic {
  /** Echoes a request, or sums up its bytes. */
  private static final class Echo extends Handler.Abstract {
    @Override
    public boolean handle(Request request, Response response, Callback callback) throws Exception {
      response.getHeaders().put("Content-Type", "text/plain");
      if (request.getHttpURI().getPath().equals("/stream")) {
        Content.copy(request, response, callback);
      } else {
        response.write(true, ByteBuffer.wrap(readAll(request)), callback);
      }
      return true;
    }

    private static byte[] readAll(Request request) throws Exception {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      for (boolean last = false; !last; ) {
        Content.Chunk chunk = request.read();
        if (chunk == null) {
          CountDownLatch ready = new CountDownLatch(1);
          request.demand(ready::countDown);
          ready.await();
        } else if (Content.Chunk.isFailure(chunk)) {
          throw new IOException(chunk.getFailure());
        } else {
          Channels.newChannel(bytes).write(chunk.getByteBuffer());
          chunk.release();
          last = chunk.isLast();
        }
      }
      return bytes.toByteArray();
    }
  }

  /** Echoes each text message. */
  public static final class Parrot implements Session.Listener.AutoDemanding {
    private Session session;

    @Override
    public void onWebSocketOpen(Session opened) {
      session = opened;
    }

    @Override
    public void onWebSocketText(String message) {
      session.sendText(message, org.eclipse.jetty.websocket.api.Callback.NOOP);
    }
  }

  private JettyTraffic() {}

  @SuppressWarnings("removal") // 12.0 has no other handler for compression.
  public static void main(String[] args) throws Exception {
    Busy.printJar(ArrayByteBufferPool.class);
    Server server = new Server();
    SslContextFactory.Server tls = new SslContextFactory.Server();
    tls.setSslContext(Tls.context());
    HttpConfiguration http = new HttpConfiguration();
    http.addCustomizer(new SecureRequestCustomizer(false));
    var plain =
        new ServerConnector(
            server, new HttpConnectionFactory(http), new HTTP2CServerConnectionFactory(http));
    var secure = new ServerConnector(server, tls, new HttpConnectionFactory(http));
    for (ServerConnector connector : List.of(plain, secure)) {
      connector.setHost("127.0.0.1");
      server.addConnector(connector);
    }
    WebSocketUpgradeHandler upgrades =
        WebSocketUpgradeHandler.from(
            server, sockets -> sockets.addMapping("/socket", (in, out, done) -> new Parrot()));
    GzipHandler gzip = new GzipHandler(new Echo());
    upgrades.setHandler(gzip);
    server.setHandler(upgrades);
    server.start();
    HttpClient client = new HttpClient();
    client.setSslContextFactory(new SslContextFactory.Client(true));
    client.start();
    String address = "127.0.0.1:" + plain.getLocalPort();
    System.out.println(
        Busy.onThreads(
            worker -> {
              Clients.hangUp(plain.getLocalPort(), "/whole");
              Clients.hangUp(plain.getLocalPort(), "/stream");
              return post(client, "http://" + address)
                  + post(client, "https://127.0.0.1:" + secure.getLocalPort())
                  + Clients.postOverHttp2("http://" + address + "/whole")
                  + Clients.chat("ws://" + address + "/socket");
            }));
    client.stop();
    server.stop();
  }

  private static long post(HttpClient client, String base) throws Exception {
    long total = 0;
    for (int i = 0; i < 12; i++) {
      var request = client.POST(base + (i % 2 == 0 ? "/whole" : "/stream"));
      request.body(new BytesRequestContent(Busy.bytes(i * 9_000)));
      total += Arrays.hashCode(request.send().getContent());
    }
    return total;
  }
}
