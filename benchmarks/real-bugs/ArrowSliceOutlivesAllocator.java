// source: arrow#41648
// buggy: org.apache.arrow:arrow-vector:16.1.0+org.apache.arrow:arrow-memory-unsafe:16.1.0
// org.slf4j:slf4j-nop:2.0.20
// fixed: org.apache.arrow:arrow-vector:17.0.0+org.apache.arrow:arrow-memory-unsafe:17.0.0
// org.slf4j:slf4j-nop:2.0.20
// expect: leak
// guilty: org.apache.arrow.vector.BaseFixedWidthVector.splitAndTransferValidityBuffer
// java: --add-opens=java.base/java.nio=ALL-UNNAMED -Darrow.memory.debug.allocator=true
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.IntVector;

/** Part of a vector moves to another allocator, and the first allocator closes. */
public class ArrowSliceOutlivesAllocator {
  public static void main(String[] args) {
    try (BufferAllocator root = new RootAllocator();
        BufferAllocator results = root.newChildAllocator("results", 0, Long.MAX_VALUE);
        IntVector firstHalf = new IntVector("firstHalf", results)) {
      try (BufferAllocator scratch = root.newChildAllocator("scratch", 0, Long.MAX_VALUE);
          IntVector squares = new IntVector("squares", scratch)) {
        for (int i = 0; i < 16; i++) {
          squares.setSafe(i, i * i);
        }
        squares.setValueCount(16);
        squares.splitAndTransferTo(0, 8, firstHalf);
      }
      System.out.println(firstHalf);
    } catch (IllegalStateException e) {
      System.out.println(e.getMessage());
    }
  }
}
