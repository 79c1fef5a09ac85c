// source: jetty#10655
// buggy: org.eclipse.jetty.http2:jetty-http2-server:12.0.1+org.slf4j:slf4j-nop:2.0.20
// org.eclipse.jetty.http2:jetty-http2-client:12.0.1
// fixed: org.eclipse.jetty.http2:jetty-http2-server:12.0.14+org.slf4j:slf4j-nop:2.0.20
// org.eclipse.jetty.http2:jetty-http2-client:12.0.14
// expect: leak
// guilty: org.eclipse.jetty.http2.HTTP2Stream.reset
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.concurrent.CountDownLatch;
import org.eclipse.jetty.http.*;
import org.eclipse.jetty.http2.ErrorCode;
import org.eclipse.jetty.http2.api.*;
import org.eclipse.jetty.http2.api.server.ServerSessionListener;
import org.eclipse.jetty.http2.client.HTTP2Client;
import org.eclipse.jetty.http2.frames.*;
import org.eclipse.jetty.http2.server.RawHTTP2ServerConnectionFactory;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.Callback;

/** An HTTP/2 server resets a stream instead of reading the data that has come. */
public class JettyStreamResetUnread {
  public static void main(String[] args) throws Exception {
    CountDownLatch reset = new CountDownLatch(1);
    ServerSessionListener refuser =
        new ServerSessionListener() {
          @Override
          public Stream.Listener onNewStream(Stream stream, HeadersFrame headers) {
            stream.demand();
            return new Stream.Listener() {
              @Override
              public void onDataAvailable(Stream stream) {
                int code = ErrorCode.CANCEL_STREAM_ERROR.code;
                stream.reset(new ResetFrame(stream.getId(), code), Callback.from(reset::countDown));
              }
            };
          }
        };
    Server server = new Server();
    var protocol = new RawHTTP2ServerConnectionFactory(new HttpConfiguration(), refuser);
    ServerConnector connector = new ServerConnector(server, 1, 1, protocol);
    connector.setHost("127.0.0.1");
    server.addConnector(connector);
    server.start();
    HTTP2Client client = new HTTP2Client();
    client.start();
    try {
      var address = new InetSocketAddress("127.0.0.1", connector.getLocalPort());
      Session session = client.connect(address, new Session.Listener() {}).get();
      HttpURI uri = HttpURI.from("http://127.0.0.1/upload");
      var post = new MetaData.Request("POST", uri, HttpVersion.HTTP_2, HttpFields.EMPTY);
      Stream upload =
          session.newStream(new HeadersFrame(post, null, false), new Stream.Listener() {}).get();
      upload.data(new DataFrame(upload.getId(), ByteBuffer.allocate(100), false), Callback.NOOP);
      reset.await();
    } finally {
      client.stop();
      server.stop();
    }
  }
}
