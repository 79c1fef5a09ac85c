// source: arrow BaseFixedWidthVector.loadFieldBuffers
// buggy: org.apache.arrow:arrow-vector:19.0.0 org.apache.arrow:arrow-memory-unsafe:19.0.0
// org.slf4j:slf4j-nop:2.0.20
// fixed: org.apache.arrow:arrow-vector:20.0.0 org.apache.arrow:arrow-memory-unsafe:20.0.0
// org.slf4j:slf4j-nop:2.0.20
// expect: over-release
// guilty: org.apache.arrow.vector.BaseFixedWidthVector.loadFieldBuffers
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import java.util.List;
import org.apache.arrow.memory.*;
import org.apache.arrow.vector.*;
import org.apache.arrow.vector.ipc.message.*;

/** Batches without null bitmaps are loaded into one column until its allocator refuses one. */
public class ArrowSecondBatchOverLimit {
  public static void main(String[] args) {
    try (BufferAllocator memory = new RootAllocator();
        BufferAllocator query = memory.newChildAllocator("query", 0, 256);
        VectorSchemaRoot table = VectorSchemaRoot.of(new IntVector("stock", query))) {
      load(table, memory, 8);
      load(table, memory, 8192);
    } catch (IllegalArgumentException refused) {
      System.out.println("refused");
    }
  }

  private static void load(VectorSchemaRoot table, BufferAllocator memory, int rows) {
    try (ArrowBuf values = memory.buffer(4L * rows)) {
      values.setZero(0, 4L * rows).writerIndex(4L * rows);
      List<ArrowFieldNode> nodes = List.of(new ArrowFieldNode(rows, 0));
      try (ArrowRecordBatch batch =
          new ArrowRecordBatch(rows, nodes, List.of(memory.getEmpty(), values))) {
        new VectorLoader(table).load(batch);
      }
    }
  }
}
