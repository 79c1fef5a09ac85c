package samples.libraries;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.handler.ssl.util.InsecureTrustManagerFactory;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.util.Arrays;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import javax.net.ssl.SSLContext;

/** The JDK's own clients, for servers on loopback. */
final class Clients {
  private Clients() {}

  /** Sends part of a request's body, and resets the connection. */
  static void hangUp(int port, String path) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      String head = "POST " + path + " HTTP/1.1\r\nHost: test\r\nContent-Length: 99999\r\n\r\n";
      socket.getOutputStream().write(head.getBytes(UTF_8));
      socket.getOutputStream().write(Busy.bytes(20_000));
      socket.setSoLinger(true, 0);
    }
  }

  /** Upgrades with a first request, and returns a digest of the answers to the rest. */
  static long postOverHttp2(String url) throws Exception {
    SSLContext trusting = SSLContext.getInstance("TLS");
    trusting.init(null, InsecureTrustManagerFactory.INSTANCE.getTrustManagers(), null);
    HttpClient client =
        HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).sslContext(trusting).build();
    HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url));
    client.send(request.build(), HttpResponse.BodyHandlers.discarding());
    long total = 0;
    for (int i = 1; i <= 6; i++) {
      request.POST(HttpRequest.BodyPublishers.ofByteArray(Busy.bytes(i * 15_000)));
      var response = client.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
      if (response.version() != HttpClient.Version.HTTP_2) {
        throw new IllegalStateException("the server did not upgrade");
      }
      total += Arrays.hashCode(response.body());
    }
    return total;
  }

  /** Sends texts to a WebSocket echo, aborts, and returns a digest of the answers. */
  static long chat(String url) throws Exception {
    BlockingQueue<String> answers = new LinkedBlockingQueue<>();
    WebSocket.Listener listener =
        new WebSocket.Listener() {
          private final StringBuilder text = new StringBuilder();

          @Override
          public CompletionStage<?> onText(WebSocket socket, CharSequence part, boolean last) {
            text.append(part);
            if (last) {
              answers.add(text.toString());
              text.setLength(0);
            }
            socket.request(1);
            return null;
          }
        };
    HttpClient client = HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
    WebSocket socket = client.newWebSocketBuilder().buildAsync(URI.create(url), listener).get();
    long total = 0;
    for (int i = 1; i <= 10; i++) {
      socket.sendText(new String(Busy.bytes(i * 2_000), UTF_8), false).get();
      socket.sendText("end", true).get();
      total += answers.take().hashCode();
    }
    socket.abort();
    return total;
  }
}
