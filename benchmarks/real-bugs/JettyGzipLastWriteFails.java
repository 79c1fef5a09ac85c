// source: jetty#13679
// buggy: org.eclipse.jetty.compression:jetty-compression-gzip:12.1.2+org.slf4j:slf4j-nop:2.0.20
// fixed: org.eclipse.jetty.compression:jetty-compression-gzip:12.1.3+org.slf4j:slf4j-nop:2.0.20
// expect: over-release
// guilty: org.eclipse.jetty.compression.EncoderSink$EncodeBufferCallback.onCompleteFailure
// org.eclipse.jetty.compression.gzip.internal.GzipEncoderSink.release
import java.io.EOFException;
import java.nio.ByteBuffer;
import org.eclipse.jetty.compression.gzip.GzipCompression;
import org.eclipse.jetty.io.*;
import org.eclipse.jetty.util.Callback;

/** The peer goes away just before the last bytes of a compressed body. */
public class JettyGzipLastWriteFails {
  public static void main(String[] args) throws Exception {
    GzipCompression gzip = new GzipCompression();
    gzip.setByteBufferPool(new ArrayByteBufferPool());
    gzip.start();
    Content.Sink peer =
        (last, bytes, done) -> {
          if (last) {
            done.failed(new EOFException("peer gone"));
          } else {
            bytes.position(bytes.limit());
            done.succeeded();
          }
        };
    gzip.newEncoderSink(peer)
        .write(true, ByteBuffer.allocate(1_000), Callback.from(() -> {}, System.out::println));
    gzip.stop();
  }
}
