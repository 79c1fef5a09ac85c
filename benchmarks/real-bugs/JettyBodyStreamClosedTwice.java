// source: jetty#10525
// buggy: org.eclipse.jetty:jetty-io:12.0.1+org.slf4j:slf4j-nop:2.0.20
// fixed: org.eclipse.jetty:jetty-io:12.0.2+org.slf4j:slf4j-nop:2.0.20
// expect: over-release
// guilty: org.eclipse.jetty.io.content.ContentSourceInputStream.close
import java.io.*;
import java.util.List;
import org.eclipse.jetty.io.*;
import org.eclipse.jetty.io.content.ChunksContentSource;
import org.eclipse.jetty.util.BufferUtil;

/** The start of a body is read through two stacked streams, and both are closed. */
public class JettyBodyStreamClosedTwice {
  public static void main(String[] args) throws Exception {
    RetainableByteBuffer buffer = new ArrayByteBufferPool().acquire(64, true);
    BufferUtil.append(buffer.getByteBuffer(), BufferUtil.toBuffer("tea and biscuits"));
    Content.Chunk whole = Content.Chunk.asChunk(buffer.getByteBuffer(), true, buffer);
    Content.Source body = new ChunksContentSource(List.of(whole));
    whole.release();
    try (InputStream bytes = Content.Source.asInputStream(body);
        DataInputStream data = new DataInputStream(bytes)) {
      System.out.println(data.readInt());
    }
  }
}
