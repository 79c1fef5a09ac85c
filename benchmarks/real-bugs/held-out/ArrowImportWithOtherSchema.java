// source: arrow Data.importVector
// buggy: org.apache.arrow:arrow-vector:19.0.0 org.apache.arrow:arrow-memory-unsafe:19.0.0
// org.apache.arrow:arrow-c-data:19.0.0 org.slf4j:slf4j-nop:2.0.20
// fixed: org.apache.arrow:arrow-vector:20.0.0 org.apache.arrow:arrow-memory-unsafe:20.0.0
// org.apache.arrow:arrow-c-data:20.0.0 org.slf4j:slf4j-nop:2.0.20
// expect: leak
// guilty: org.apache.arrow.c.Data.importVector
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import java.util.List;
import org.apache.arrow.c.*;
import org.apache.arrow.memory.*;
import org.apache.arrow.vector.*;
import org.apache.arrow.vector.types.pojo.*;

/** A table crosses the C data interface with a schema that is wrong about its second column. */
public class ArrowImportWithOtherSchema {
  public static void main(String[] args) {
    try (BufferAllocator memory = new RootAllocator();
        IntVector stock = new IntVector("stock", memory);
        IntVector name = new IntVector("name", memory);
        ArrowArray array = ArrowArray.allocateNew(memory);
        ArrowSchema schema = ArrowSchema.allocateNew(memory)) {
      VectorSchemaRoot table = VectorSchemaRoot.of(stock, name);
      table.allocateNew();
      table.setRowCount(3);
      Data.exportVectorSchemaRoot(memory, table, null, array);
      Field text = Field.nullable("name", ArrowType.Utf8.INSTANCE);
      Data.exportSchema(memory, new Schema(List.of(stock.getField(), text)), null, schema);
      Data.importVector(memory, array, schema, null).close();
    } catch (IllegalArgumentException refused) {
      System.out.println("refused");
    }
  }
}
