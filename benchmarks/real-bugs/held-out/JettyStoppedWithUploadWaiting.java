// source: jetty#10431
// buggy: org.eclipse.jetty:jetty-server:12.0.8+org.slf4j:slf4j-nop:2.0.20
// fixed: org.eclipse.jetty:jetty-server:12.0.9+org.slf4j:slf4j-nop:2.0.20
// expect: leak
// guilty: org.eclipse.jetty.server.internal.HttpConnection.close
// org.eclipse.jetty.server.internal.HttpChannelState.onClose
import java.net.Socket;
import java.util.concurrent.CountDownLatch;
import org.eclipse.jetty.server.*;
import org.eclipse.jetty.util.Callback;

/** A server stops while a handler keeps an upload waiting for its turn. */
public class JettyStoppedWithUploadWaiting {
  public static void main(String[] args) throws Exception {
    CountDownLatch waiting = new CountDownLatch(1);
    Server server = new Server();
    ServerConnector connector = new ServerConnector(server);
    connector.setHost("127.0.0.1");
    server.addConnector(connector);
    server.setHandler(
        new Handler.Abstract() {
          @Override
          public boolean handle(Request request, Response response, Callback callback) {
            request.addFailureListener(callback::failed);
            waiting.countDown();
            return true;
          }
        });
    server.start();
    try (Socket client = new Socket("127.0.0.1", connector.getLocalPort())) {
      client
          .getOutputStream()
          .write("POST / HTTP/1.1\r\nHost: shop\r\nContent-Length: 8\r\n\r\nTwo teas".getBytes());
      waiting.await();
      server.stop();
    }
  }
}
