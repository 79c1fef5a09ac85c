// buggy:
// org.apache.arrow:arrow-memory-unsafe:19.0.0+org.apache.arrow:arrow-vector:19.0.0+org.slf4j:slf4j-nop:2.0.20
// expect: leak
// guilty: ArrowBatchNotClosed$Export.sizeOf
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import java.io.IOException;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.IntVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.VectorUnloader;

/** A batch retains the buffers of its vectors, and is never closed. */
public class ArrowBatchNotClosed {
  static class Export {
    static long sizeOf(VectorSchemaRoot table) {
      return new VectorUnloader(table).getRecordBatch().computeBodyLength();
    }
  }

  public static void main(String[] args) throws IOException {
    try (BufferAllocator memory = new RootAllocator();
        IntVector prices = new IntVector("price", memory)) {
      prices.setSafe(0, 12);
      prices.setValueCount(1);
      System.out.println(Export.sizeOf(VectorSchemaRoot.of(prices)));
    } catch (IllegalStateException leaked) {
      System.out.println("leaked");
    }
  }
}
