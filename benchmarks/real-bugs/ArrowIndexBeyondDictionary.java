// source: arrow#14890
// buggy:
// org.apache.arrow:arrow-vector:10.0.1+org.apache.arrow:arrow-memory-unsafe:10.0.1+org.slf4j:slf4j-nop:1.7.36
// fixed:
// org.apache.arrow:arrow-vector:11.0.0+org.apache.arrow:arrow-memory-unsafe:11.0.0+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: org.apache.arrow.vector.dictionary.DictionaryEncoder.decode
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import org.apache.arrow.memory.*;
import org.apache.arrow.vector.*;
import org.apache.arrow.vector.dictionary.*;
import org.apache.arrow.vector.types.pojo.DictionaryEncoding;

/** An encoded column refers to an entry that its dictionary lacks. */
public class ArrowIndexBeyondDictionary {
  public static void main(String[] args) {
    try (BufferAllocator memory = new RootAllocator();
        VarCharVector cities = new VarCharVector("city", memory);
        IntVector codes = new IntVector("code", memory)) {
      cities.setSafe(0, "Oslo".getBytes());
      cities.setValueCount(1);
      codes.setSafe(0, 9);
      codes.setValueCount(1);
      Dictionary dictionary = new Dictionary(cities, new DictionaryEncoding(1, false, null));
      try (ValueVector decoded = DictionaryEncoder.decode(codes, dictionary)) {
        System.out.println(decoded);
      } catch (IllegalArgumentException unknown) {
        System.out.println(unknown.getMessage());
      }
    }
  }
}
