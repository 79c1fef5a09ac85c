// source: arrow JsonFileReader.readFromJsonIntoVector
// buggy: org.apache.arrow:arrow-vector:19.0.0 org.apache.arrow:arrow-memory-unsafe:19.0.0
// org.slf4j:slf4j-nop:2.0.20
// fixed: org.apache.arrow:arrow-vector:20.0.0 org.apache.arrow:arrow-memory-unsafe:20.0.0
// org.slf4j:slf4j-nop:2.0.20
// expect: leak
// guilty: org.apache.arrow.vector.ipc.JsonFileReader.read
// org.apache.arrow.vector.ipc.JsonFileReader.readFromJsonIntoVector
// org.apache.arrow.vector.ipc.JsonFileReader$BufferReader.readBuffer
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import java.io.IOException;
import java.nio.file.*;
import org.apache.arrow.memory.*;
import org.apache.arrow.vector.*;
import org.apache.arrow.vector.ipc.*;

/** A table is read back from a JSON file in which a word stands in the place of a number. */
public class ArrowJsonWithBadNumber {
  public static void main(String[] args) throws IOException {
    Path path = Files.createTempFile("stock", ".json");
    path.toFile().deleteOnExit();
    try (BufferAllocator memory = new RootAllocator()) {
      write(path, memory);
      Files.writeString(path, Files.readString(path).replace("1234", "true"));
      try (JsonFileReader reader = new JsonFileReader(path.toFile(), memory)) {
        reader.start();
        reader.read().close();
      } catch (IOException malformed) {
        System.out.println("malformed");
      }
    }
  }

  private static void write(Path path, BufferAllocator memory) throws IOException {
    try (IntVector stock = new IntVector("stock", memory);
        JsonFileWriter writer = new JsonFileWriter(path.toFile())) {
      stock.setSafe(0, 1234);
      stock.setValueCount(1);
      VectorSchemaRoot table = VectorSchemaRoot.of(stock);
      writer.start(table.getSchema(), null);
      writer.write(table);
    }
  }
}
