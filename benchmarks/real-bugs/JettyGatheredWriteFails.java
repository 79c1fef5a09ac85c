// source: jetty RetainableByteBuffer.DynamicCapacity.writeTo
// buggy: org.eclipse.jetty:jetty-io:12.1.6+org.slf4j:slf4j-nop:2.0.20
// fixed: org.eclipse.jetty:jetty-io:12.1.7+org.slf4j:slf4j-nop:2.0.20
// expect: over-release
// guilty: org.eclipse.jetty.io.RetainableByteBuffer$DynamicCapacity.writeTo
import java.io.EOFException;
import java.nio.ByteBuffer;
import org.eclipse.jetty.io.*;
import org.eclipse.jetty.util.Callback;

/** A body that has grown over several buffers is written to a peer that has gone. */
public class JettyGatheredWriteFails {
  public static void main(String[] args) {
    var pool = new ByteBufferPool.Sized(new ArrayByteBufferPool(), false, 4_096);
    var body = new RetainableByteBuffer.DynamicCapacity(pool);
    try {
      for (int i = 0; i < 10; i++) {
        body.append(ByteBuffer.allocate(1_024));
      }
      Content.Sink peer = (last, bytes, done) -> done.failed(new EOFException("peer gone"));
      body.writeTo(peer, true, Callback.from(() -> {}, System.out::println));
    } finally {
      body.release();
    }
  }
}
