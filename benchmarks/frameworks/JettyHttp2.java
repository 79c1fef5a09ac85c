// needs: org.eclipse.jetty.http2:jetty-http2-server:12.1.15
// org.eclipse.jetty.http2:jetty-http2-client-transport:12.1.15 org.slf4j:slf4j-nop:2.0.20
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.client.*;
import org.eclipse.jetty.http2.client.HTTP2Client;
import org.eclipse.jetty.http2.client.transport.HttpClientTransportOverHTTP2;
import org.eclipse.jetty.http2.server.HTTP2CServerConnectionFactory;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.*;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** Jetty's client and server over HTTP/2: parallel echoes, a download, a reset and an error. */
public class JettyHttp2 {
  public static void main(String[] args) throws Exception {
    Server server = new Server();
    ServerConnector connector =
        new ServerConnector(server, new HTTP2CServerConnectionFactory(new HttpConfiguration()));
    connector.setHost("127.0.0.1");
    server.addConnector(connector);
    server.setHandler(new Shop());
    server.start();
    HttpClient client = new HttpClient(new HttpClientTransportOverHTTP2(new HTTP2Client()));
    client.start();
    String base = "http://127.0.0.1:" + connector.getLocalPort();

    List<Future<ContentResponse>> echoes = new ArrayList<>();
    for (int i = 0; i < 100; i++) {
      var request = client.POST(base + "/echo").body(new BytesRequestContent(new byte[i * 700]));
      echoes.add(new CompletableResponseListener(request).send());
    }
    int echoed = 0;
    for (Future<ContentResponse> echo : echoes) {
      echoed += echo.get().getContent().length;
    }
    System.out.println("echoed " + echoed);

    for (int wanted : new int[] {Integer.MAX_VALUE, 1_000, 100_000}) {
      InputStreamResponseListener listener = new InputStreamResponseListener();
      client.newRequest(base + "/download").send(listener);
      listener.get(1, TimeUnit.MINUTES);
      try (InputStream download = listener.getInputStream()) {
        System.out.println("downloaded " + download.readNBytes(wanted).length);
      }
    }
    System.out.println("status " + client.GET(base + "/broken").getStatus());
    client.stop();
    server.stop();
  }

  private static class Shop extends Handler.Abstract {
    @Override
    public boolean handle(Request request, Response response, Callback done) throws Exception {
      switch (Request.getPathInContext(request)) {
        case "/echo" -> Content.copy(request, response, done);
        case "/download" -> {
          try (OutputStream out = Response.asBufferedOutputStream(request, response)) {
            for (int i = 0; i < 1_000; i++) {
              out.write(new byte[2_000]);
            }
          }
          done.succeeded();
        }
        default -> throw new IllegalStateException("broken");
      }
      return true;
    }
  }
}
