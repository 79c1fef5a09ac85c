// source: jetty#10844
// buggy: org.eclipse.jetty:jetty-client:12.0.3+org.slf4j:slf4j-nop:2.0.20
// fixed: org.eclipse.jetty:jetty-client:12.0.4+org.slf4j:slf4j-nop:2.0.20
// expect: leak
// guilty: org.eclipse.jetty.client.transport.HttpReceiver$DecodingContentSource.transform
import java.io.*;
import java.net.*;
import java.nio.ByteBuffer;
import java.util.concurrent.Future;
import org.eclipse.jetty.client.*;
import org.eclipse.jetty.io.*;
import org.eclipse.jetty.util.BufferUtil;

/** A client decodes a reply with a decoder of its own, which drops padding. */
public class JettyDecoderOfOwnEncoding extends ContentDecoder.Factory {
  private final ByteBufferPool pool = new ArrayByteBufferPool();

  JettyDecoderOfOwnEncoding() {
    super("padded");
  }

  public static void main(String[] args) throws Exception {
    HttpClient client = new HttpClient();
    client.start();
    client.getContentDecoderFactories().put(new JettyDecoderOfOwnEncoding());
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      Request request = client.newRequest("127.0.0.1", server.getLocalPort());
      Future<ContentResponse> response = new CompletableResponseListener(request).send();
      try (Socket peer = server.accept()) {
        var lines = new BufferedReader(new InputStreamReader(peer.getInputStream()));
        while (!lines.readLine().isEmpty()) {}
        String head = "HTTP/1.1 200 OK\r\nContent-Encoding: padded\r\nContent-Length: 5\r\n\r\n";
        peer.getOutputStream().write((head + "t.e.a").getBytes());
        System.out.println(response.get().getContentAsString());
      }
    } finally {
      client.stop();
    }
  }

  @Override
  public ContentDecoder newContentDecoder() {
    return this::withoutPadding;
  }

  private RetainableByteBuffer withoutPadding(ByteBuffer padded) {
    RetainableByteBuffer plain = pool.acquire(Math.max(1, padded.remaining()), true);
    while (padded.hasRemaining()) {
      byte next = padded.get();
      if (next != '.') {
        BufferUtil.append(plain.getByteBuffer(), next);
      }
    }
    return plain;
  }
}
