// source: arrow#35275
// buggy: org.apache.arrow:arrow-vector:12.0.0 org.apache.arrow:arrow-memory-unsafe:12.0.0
// org.slf4j:slf4j-nop:1.7.36
// fixed: org.apache.arrow:arrow-vector:14.0.2 org.apache.arrow:arrow-memory-unsafe:14.0.2
// org.slf4j:slf4j-nop:1.7.36
// expect: use-after-release
// guilty: org.apache.arrow.vector.VectorSchemaRoot.slice
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import org.apache.arrow.memory.*;
import org.apache.arrow.vector.*;

/** A table that fits on one page is printed page by page, and then its values are summed. */
public class ArrowWholeTableSliced {
  private static final int PAGE = 10;

  public static void main(String[] args) {
    try (BufferAllocator memory = new RootAllocator();
        IntVector stock = new IntVector("stock", memory);
        VectorSchemaRoot table = VectorSchemaRoot.of(stock)) {
      stock.setSafe(0, 12);
      stock.setSafe(1, 30);
      table.setRowCount(2);
      ArrowBuf values = stock.getDataBuffer();
      int rows = table.getRowCount();
      for (int first = 0; first < rows; first += PAGE) {
        try (VectorSchemaRoot page = table.slice(first, Math.min(PAGE, rows - first))) {
          System.out.print(page.contentToTSVString());
        }
      }
      System.out.println(values.getInt(0) + values.getInt(4));
    }
  }
}
