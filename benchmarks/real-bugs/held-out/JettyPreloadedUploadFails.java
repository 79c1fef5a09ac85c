// source: jetty RewindChunksRequest.failed
// buggy: org.eclipse.jetty:jetty-server:12.1.14+org.slf4j:slf4j-nop:2.0.20
// fixed: org.eclipse.jetty:jetty-server:12.1.15+org.slf4j:slf4j-nop:2.0.20
// expect: leak
// guilty:
// org.eclipse.jetty.server.handler.EagerContentHandler$RetainedContentLoaderFactory$RetainedContentLoader$RewindChunksRequest.fail
import java.io.IOException;
import java.net.Socket;
import java.util.concurrent.CountDownLatch;
import org.eclipse.jetty.server.*;
import org.eclipse.jetty.server.handler.EagerContentHandler;
import org.eclipse.jetty.util.Callback;

/** A handler fails a request whose body the server has loaded in advance. */
public class JettyPreloadedUploadFails {
  public static void main(String[] args) throws Exception {
    CountDownLatch failed = new CountDownLatch(1);
    Handler orders =
        new Handler.Abstract() {
          @Override
          public boolean handle(Request request, Response response, Callback callback) {
            callback.failed(new IOException("The order book is missing"));
            failed.countDown();
            return true;
          }
        };
    Server server = new Server();
    ServerConnector connector = new ServerConnector(server);
    connector.setHost("127.0.0.1");
    server.addConnector(connector);
    server.setHandler(
        new EagerContentHandler(orders, new EagerContentHandler.RetainedContentLoaderFactory()));
    server.start();
    try (Socket client = new Socket("127.0.0.1", connector.getLocalPort())) {
      client
          .getOutputStream()
          .write("POST / HTTP/1.1\r\nHost: shop\r\nContent-Length: 8\r\n\r\nTwo teas".getBytes());
      failed.await();
    } finally {
      server.stop();
    }
  }
}
