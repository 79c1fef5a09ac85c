// source: ARROW-7831
// buggy: org.apache.arrow:arrow-vector:0.17.1 org.slf4j:slf4j-nop:1.7.36
// fixed: org.apache.arrow:arrow-vector:1.0.0 org.apache.arrow:arrow-memory-netty:1.0.0
// org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: org.apache.arrow.vector.BaseVariableWidthVector.splitAndTransferValidityBuffer
// java: --add-opens=java.base/java.nio=ALL-UNNAMED -Dio.netty.tryReflectionSetAccessible=true
// --add-opens=java.base/jdk.internal.misc=ALL-UNNAMED
import org.apache.arrow.memory.*;
import org.apache.arrow.vector.VarCharVector;

/** A scan hands its first names to a column of another allocator, and ends before they are read. */
public class ArrowTextMovedToSibling {
  public static void main(String[] args) {
    try (BufferAllocator memory = new RootAllocator();
        BufferAllocator results = memory.newChildAllocator("results", 0, 1 << 20);
        VarCharVector kept = new VarCharVector("name", results)) {
      try (BufferAllocator scan = memory.newChildAllocator("scan", 0, 1 << 20);
          VarCharVector names = new VarCharVector("name", scan)) {
        names.allocateNew();
        names.setSafe(0, "tea".getBytes());
        names.setSafe(1, "rice".getBytes());
        names.setValueCount(2);
        names.splitAndTransferTo(0, 1, kept);
      }
      System.out.println(kept.getObject(0));
    }
  }
}
