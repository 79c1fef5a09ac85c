// source: jetty#12022
// buggy: org.eclipse.jetty:jetty-server:12.0.11+org.slf4j:slf4j-nop:2.0.20
// fixed: org.eclipse.jetty:jetty-server:12.0.12+org.slf4j:slf4j-nop:2.0.20
// expect: leak
// guilty:
// org.eclipse.jetty.server.handler.gzip.GzipResponseAndCallback$GzipBufferCB.onCompleteFailure
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.concurrent.CompletableFuture;
import org.eclipse.jetty.server.*;
import org.eclipse.jetty.server.handler.gzip.GzipHandler;
import org.eclipse.jetty.util.Callback;

/** A connection is shut down just before its compressed reply is written. */
public class JettyCompressedReplyToNobody extends Handler.Abstract {
  private static final CompletableFuture<String> OUTCOME = new CompletableFuture<>();

  public static void main(String[] args) throws Exception {
    Server server = new Server();
    ServerConnector connector = new ServerConnector(server);
    connector.setHost("127.0.0.1");
    server.addConnector(connector);
    server.setHandler(new GzipHandler(new JettyCompressedReplyToNobody()));
    server.start();
    try (Socket client = new Socket("127.0.0.1", connector.getLocalPort())) {
      String request = "GET / HTTP/1.1\r\nHost: shop\r\nAccept-Encoding: gzip\r\n\r\n";
      client.getOutputStream().write(request.getBytes());
      System.out.println(OUTCOME.get());
    } finally {
      server.stop();
    }
  }

  @Override
  public boolean handle(Request request, Response response, Callback done) {
    request.getConnectionMetaData().getConnection().getEndPoint().shutdownOutput();
    Callback written =
        Callback.from(() -> OUTCOME.complete("sent"), cause -> OUTCOME.complete(cause.toString()));
    response.write(true, ByteBuffer.allocate(1_000), Callback.from(done, written));
    return true;
  }
}
