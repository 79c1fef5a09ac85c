// needs: org.eclipse.jetty:jetty-server:9.4.58.v20250814
// org.eclipse.jetty:jetty-client:9.4.58.v20250814 org.slf4j:slf4j-nop:1.7.36
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.*;
import java.util.concurrent.*;
import java.util.zip.CRC32;
import javax.servlet.http.*;
import org.eclipse.jetty.client.HttpClient;
import org.eclipse.jetty.client.util.BytesContentProvider;
import org.eclipse.jetty.io.ByteBufferPool;
import org.eclipse.jetty.server.*;
import org.eclipse.jetty.server.handler.AbstractHandler;
import org.eclipse.jetty.server.handler.gzip.GzipHandler;

/** Compressed echoes and abandoned downloads, through the pools of plain ByteBuffers. */
public class JettyServlets {
  public static void main(String[] args) throws Exception {
    Server server = new Server();
    ServerConnector connector = new ServerConnector(server);
    connector.setHost("127.0.0.1");
    server.addConnector(connector);
    GzipHandler gzip = new GzipHandler();
    gzip.addIncludedMethods("POST");
    gzip.setHandler(new Echo(connector.getByteBufferPool()));
    server.setHandler(gzip);
    server.start();
    HttpClient client = new HttpClient();
    client.start();
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try {
      Callable<Long> user = () -> visit(client, "http://127.0.0.1:" + connector.getLocalPort());
      for (Future<Long> checksum : threads.invokeAll(Collections.nCopies(4, user))) {
        System.out.println(checksum.get());
      }
    } finally {
      threads.shutdown();
      client.stop();
      server.stop();
    }
  }

  private static long visit(HttpClient client, String address) throws Exception {
    CRC32 checksum = new CRC32();
    Random random = new Random(1);
    for (int i = 0; i < 40; i++) {
      byte[] body = new byte[random.nextInt(100_000)];
      random.nextBytes(body);
      client
          .POST(address)
          .content(new BytesContentProvider(body))
          .onResponseContent((response, content) -> checksum.update(content.duplicate()))
          .send();
      if (i % 8 == 0) {
        CountDownLatch ended = new CountDownLatch(1);
        client
            .POST(address)
            .content(new BytesContentProvider(body))
            .onResponseContent((response, content) -> response.abort(new IOException("enough")))
            .send(result -> ended.countDown());
        ended.await();
      }
    }
    return checksum.getValue();
  }

  private static class Echo extends AbstractHandler {
    private final ByteBufferPool pool;

    Echo(ByteBufferPool pool) {
      this.pool = pool;
    }

    @Override
    public void handle(String path, Request base, HttpServletRequest in, HttpServletResponse out)
        throws IOException {
      base.setHandled(true);
      byte[] body = in.getInputStream().readAllBytes();
      ByteBuffer buffer = pool.acquire(body.length, true);
      buffer.clear().put(body).flip();
      out.setContentType("text/plain");
      ((HttpOutput) out.getOutputStream()).write(buffer);
      // After a failed write, Jetty may still hold the buffer, which is then left to the collector.
      pool.release(buffer);
    }
  }
}
