// source: arrow#14909
// buggy:
// org.apache.arrow:arrow-vector:10.0.1+org.apache.arrow:arrow-memory-unsafe:10.0.1+org.slf4j:slf4j-nop:1.7.36
// fixed:
// org.apache.arrow:arrow-vector:11.0.0+org.apache.arrow:arrow-memory-unsafe:11.0.0+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: org.apache.arrow.vector.dictionary.ListSubfieldEncoder.encodeListSubField
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import org.apache.arrow.memory.*;
import org.apache.arrow.vector.complex.ListVector;
import org.apache.arrow.vector.complex.impl.UnionListWriter;
import org.apache.arrow.vector.dictionary.*;
import org.apache.arrow.vector.types.pojo.DictionaryEncoding;

/** A list holds a size that the dictionary of sizes lacks. */
public class ArrowListValueNotInDictionary {
  public static void main(String[] args) {
    try (BufferAllocator memory = new RootAllocator();
        ListVector known = listOf(memory, 38, 40, 42);
        ListVector ordered = listOf(memory, 40, 41)) {
      Dictionary sizes = new Dictionary(known, new DictionaryEncoding(1, false, null));
      new ListSubfieldEncoder(sizes, memory).encodeListSubField(ordered).close();
    } catch (IllegalArgumentException unknown) {
      System.out.println(unknown.getMessage());
    }
  }

  private static ListVector listOf(BufferAllocator memory, int... sizes) {
    ListVector list = ListVector.empty("sizes", memory);
    UnionListWriter writer = list.getWriter();
    writer.startList();
    for (int size : sizes) {
      writer.writeInt(size);
    }
    writer.endList();
    list.setValueCount(1);
    return list;
  }
}
