// source: arrow#15223
// buggy: org.apache.arrow:arrow-compression:10.0.1+org.apache.arrow:arrow-vector:10.0.1
// org.apache.arrow:arrow-memory-unsafe:10.0.1+org.slf4j:slf4j-nop:1.7.36
// fixed: org.apache.arrow:arrow-compression:12.0.0+org.apache.arrow:arrow-vector:12.0.0
// org.apache.arrow:arrow-memory-unsafe:12.0.0+org.slf4j:slf4j-nop:1.7.36
// expect: use-after-release
// guilty: org.apache.arrow.vector.VectorUnloader.appendNodes
// org.apache.arrow.vector.VectorUnloader.getRecordBatch
// org.apache.arrow.vector.ipc.message.ArrowRecordBatch.<init>
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import org.apache.arrow.compression.Lz4CompressionCodec;
import org.apache.arrow.memory.*;
import org.apache.arrow.vector.*;
import org.apache.arrow.vector.ipc.message.ArrowRecordBatch;

/** A compressed batch is made from a vector, and the vector is read afterwards. */
public class ArrowBatchCompressed {
  public static void main(String[] args) {
    try (BufferAllocator memory = new RootAllocator();
        IntVector squares = new IntVector("squares", memory)) {
      for (int i = 0; i < 16; i++) {
        squares.setSafe(i, i * i);
      }
      squares.setValueCount(16);
      VectorUnloader unloader =
          new VectorUnloader(VectorSchemaRoot.of(squares), true, new Lz4CompressionCodec(), true);
      try (ArrowRecordBatch batch = unloader.getRecordBatch()) {
        System.out.println(batch.computeBodyLength() + " bytes");
      }
      System.out.println(squares.get(3));
    } catch (IllegalStateException e) {
      System.out.println(e.getMessage());
    }
  }
}
