// buggy:
// org.apache.arrow:arrow-memory-unsafe:19.0.0+org.apache.arrow:arrow-vector:19.0.0+org.slf4j:slf4j-nop:2.0.20
// expect: leak
// guilty: ArrowReaderNotClosed$Import.rowsOf
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.IntVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowStreamReader;
import org.apache.arrow.vector.ipc.ArrowStreamWriter;

/** A reader is left open with a batch loaded. */
public class ArrowReaderNotClosed {
  static class Import {
    static int rowsOf(byte[] file, BufferAllocator memory) throws IOException {
      ArrowStreamReader reader = new ArrowStreamReader(new ByteArrayInputStream(file), memory);
      reader.loadNextBatch();
      return reader.getVectorSchemaRoot().getRowCount();
    }
  }

  public static void main(String[] args) throws IOException {
    try (BufferAllocator memory = new RootAllocator();
        IntVector prices = new IntVector("price", memory)) {
      prices.setSafe(0, 12);
      prices.setValueCount(1);
      ByteArrayOutputStream file = new ByteArrayOutputStream();
      try (ArrowStreamWriter writer =
          new ArrowStreamWriter(VectorSchemaRoot.of(prices), null, file)) {
        writer.writeBatch();
      }
      System.out.println(Import.rowsOf(file.toByteArray(), memory));
    } catch (IllegalStateException leaked) {
      System.out.println("leaked");
    }
  }
}
