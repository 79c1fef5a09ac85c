// source: arrow MessageSerializer.deserializeRecordBatch
// buggy: org.apache.arrow:arrow-vector:19.0.0 org.apache.arrow:arrow-memory-unsafe:19.0.0
// org.slf4j:slf4j-nop:2.0.20
// fixed: org.apache.arrow:arrow-vector:20.0.0 org.apache.arrow:arrow-memory-unsafe:20.0.0
// org.slf4j:slf4j-nop:2.0.20
// expect: leak
// guilty: org.apache.arrow.vector.ipc.message.MessageSerializer.deserializeRecordBatch
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import static java.nio.file.StandardOpenOption.*;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.*;
import org.apache.arrow.memory.*;
import org.apache.arrow.vector.*;
import org.apache.arrow.vector.ipc.*;

/** A file is cut short after a reader has taken its footer, and before it takes the rows. */
public class ArrowFileLosesItsTail {
  public static void main(String[] args) throws IOException {
    Path path = Files.createTempFile("stock", ".arrow");
    try (BufferAllocator memory = new RootAllocator()) {
      write(path, memory);
      try (FileChannel file = FileChannel.open(path, READ, WRITE, DELETE_ON_CLOSE);
          ArrowFileReader reader = new ArrowFileReader(file, memory)) {
        file.truncate(reader.getRecordBlocks().get(0).getOffset() + 200);
        reader.loadNextBatch();
      } catch (IOException cut) {
        System.out.println("cut short");
      }
    }
  }

  private static void write(Path path, BufferAllocator memory) throws IOException {
    try (IntVector stock = new IntVector("stock", memory)) {
      stock.setSafe(99, 12);
      stock.setValueCount(100);
      try (ArrowFileWriter writer =
          new ArrowFileWriter(VectorSchemaRoot.of(stock), null, FileChannel.open(path, WRITE))) {
        writer.writeBatch();
      }
    }
  }
}
