// source: ARROW-12907
// buggy:
// org.apache.arrow:arrow-vector:4.0.1+org.apache.arrow:arrow-memory-unsafe:4.0.1+org.slf4j:slf4j-nop:1.7.36
// fixed:
// org.apache.arrow:arrow-vector:5.0.0+org.apache.arrow:arrow-memory-unsafe:5.0.0+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: org.apache.arrow.vector.ipc.message.MessageSerializer.readMessageBody
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import java.io.*;
import org.apache.arrow.memory.*;
import org.apache.arrow.vector.*;
import org.apache.arrow.vector.ipc.*;

/** A stream breaks off in the middle of a batch. */
public class ArrowTruncatedStream {
  public static void main(String[] args) throws Exception {
    BufferAllocator memory = new RootAllocator();
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (IntVector prices = new IntVector("price", memory)) {
      prices.setSafe(999, 12);
      prices.setValueCount(1_000);
      try (ArrowWriter writer = new ArrowStreamWriter(VectorSchemaRoot.of(prices), null, file)) {
        writer.writeBatch();
      }
    }
    InputStream half = new ByteArrayInputStream(file.toByteArray(), 0, file.size() / 2);
    try (ArrowReader reader = new ArrowStreamReader(half, memory)) {
      reader.loadNextBatch();
    } catch (IOException truncated) {
      System.out.println(truncated.getMessage());
    }
    memory.close();
  }
}
