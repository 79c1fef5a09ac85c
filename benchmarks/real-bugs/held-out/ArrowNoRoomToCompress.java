// source: arrow-java#1234
// buggy: org.apache.arrow:arrow-vector:19.0.0 org.apache.arrow:arrow-memory-unsafe:19.0.0
// org.apache.arrow:arrow-compression:19.0.0 org.slf4j:slf4j-nop:2.0.20
// fixed: org.apache.arrow:arrow-vector:20.0.0 org.apache.arrow:arrow-memory-unsafe:20.0.0
// org.apache.arrow:arrow-compression:20.0.0 org.slf4j:slf4j-nop:2.0.20
// expect: leak
// guilty: org.apache.arrow.vector.VectorUnloader.getRecordBatch
// org.apache.arrow.vector.compression.AbstractCompressionCodec.compress
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import org.apache.arrow.compression.ZstdCompressionCodec;
import org.apache.arrow.memory.*;
import org.apache.arrow.vector.*;

/** A table is compressed while its allocator has too little room left for the result. */
public class ArrowNoRoomToCompress {
  public static void main(String[] args) {
    try (BufferAllocator memory = new RootAllocator(40_000);
        BigIntVector prices = new BigIntVector("price", memory)) {
      prices.allocateNew(4000);
      for (int row = 0; row < 4000; row++) {
        prices.set(row, row);
      }
      prices.setValueCount(4000);
      VectorSchemaRoot table = VectorSchemaRoot.of(prices);
      new VectorUnloader(table, true, new ZstdCompressionCodec(), true).getRecordBatch().close();
    } catch (OutOfMemoryException full) {
      System.out.println("no room");
    }
  }
}
