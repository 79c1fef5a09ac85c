// source: arrow ReferenceCountedArrowArray.unsafeAssociateAllocation
// buggy: org.apache.arrow:arrow-vector:19.0.0 org.apache.arrow:arrow-memory-unsafe:19.0.0
// org.apache.arrow:arrow-c-data:19.0.0 org.slf4j:slf4j-nop:2.0.20
// fixed: org.apache.arrow:arrow-vector:20.0.0 org.apache.arrow:arrow-memory-unsafe:20.0.0
// org.apache.arrow:arrow-c-data:20.0.0 org.slf4j:slf4j-nop:2.0.20
// expect: leak
// guilty: org.apache.arrow.c.ReferenceCountedArrowArray.unsafeAssociateAllocation
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import org.apache.arrow.c.*;
import org.apache.arrow.memory.*;
import org.apache.arrow.vector.IntVector;

/** A column crosses the C data interface to a consumer whose allocator has no room for it. */
public class ArrowImportOverLimit {
  public static void main(String[] args) {
    try (BufferAllocator producer = new RootAllocator();
        BufferAllocator consumer = new RootAllocator(1024);
        IntVector sent = new IntVector("stock", producer);
        IntVector received = new IntVector("stock", consumer);
        ArrowArray array = ArrowArray.allocateNew(producer)) {
      sent.setSafe(1999, 12);
      sent.setValueCount(2000);
      Data.exportVector(producer, sent, null, array);
      Data.importIntoVector(consumer, array, received, null);
    } catch (IllegalArgumentException refused) {
      System.out.println("refused");
    }
  }
}
