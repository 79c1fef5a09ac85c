// source: ARROW-6898
// buggy: org.apache.arrow:arrow-vector:0.15.0 org.slf4j:slf4j-nop:1.7.36
// fixed: org.apache.arrow:arrow-vector:0.15.1 org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: org.apache.arrow.vector.ipc.ArrowWriter.close
// java: --add-opens=java.base/java.nio=ALL-UNNAMED -Dio.netty.tryReflectionSetAccessible=true
// --add-opens=java.base/jdk.internal.misc=ALL-UNNAMED
import java.io.*;
import java.util.List;
import org.apache.arrow.memory.*;
import org.apache.arrow.vector.*;
import org.apache.arrow.vector.dictionary.*;
import org.apache.arrow.vector.ipc.ArrowStreamWriter;
import org.apache.arrow.vector.types.pojo.*;

/** A stream with a dictionary-encoded column is started and ended, since there are no rows. */
public class ArrowStreamWithNoBatches {
  public static void main(String[] args) throws IOException {
    ArrowType.Int index = new ArrowType.Int(32, true);
    DictionaryEncoding encoding = new DictionaryEncoding(1, false, index);
    Schema schema =
        new Schema(List.of(new Field("item", new FieldType(true, index, encoding), null)));
    try (BufferAllocator memory = new RootAllocator(1 << 20);
        VarCharVector names = new VarCharVector("names", memory);
        VectorSchemaRoot table = VectorSchemaRoot.create(schema, memory)) {
      names.allocateNew();
      names.setSafe(0, "tea".getBytes());
      names.setValueCount(1);
      DictionaryProvider dictionaries =
          new DictionaryProvider.MapDictionaryProvider(new Dictionary(names, encoding));
      try (ArrowStreamWriter writer =
          new ArrowStreamWriter(table, dictionaries, new ByteArrayOutputStream())) {
        writer.start();
        writer.end();
      }
    }
  }
}
