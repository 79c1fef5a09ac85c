package samples.bytes;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.store.NIOFSDirectory;
import org.apache.lucene.store.RandomAccessInput;
import samples.Scenarios;
import samples.libraries.Busy;

/** Bugs with Lucene's inputs, and what only looks like one. */
public final class InputMisuses {
  private static final String FILE = "vectors";

  private static Directory mapped;
  private static Directory plain;

  private InputMisuses() {}

  public static void main(String[] args) throws IOException {
    Busy.printJar(IndexInput.class);
    mapped = new MMapDirectory(Path.of("index"));
    plain = new NIOFSDirectory(Path.of("index"));
    try (IndexOutput out = plain.createOutput(FILE, IOContext.DEFAULT)) {
      out.writeBytes(Busy.bytes(64), 64);
    }
    Scenarios.run(InputMisuses.class);
  }

  public static void readsClosed() throws IOException {
    IndexInput input = mapped.openInput(FILE, IOContext.DEFAULT); // born
    input.close(); // freed
    input.readVInt(); // used
  }

  public static void slicesClosed() throws IOException {
    IndexInput input = mapped.openInput(FILE, IOContext.DEFAULT); // born
    input.close(); // freed
    input.randomAccessSlice(0, 8); // used
  }

  public static void seeksInClosed() throws IOException {
    IndexInput input = mapped.openInput(FILE, IOContext.DEFAULT); // born
    input.close(); // freed
    input.seek(8); // used
  }

  public static void readsSliceOfClone() throws IOException {
    IndexInput input = mapped.openInput(FILE, IOContext.DEFAULT); // born
    RandomAccessInput slice = input.clone().randomAccessSlice(8, 8);
    input.close(); // freed
    slice.readInt(0); // used
  }

  public static void readsCloneOfPlainFile() throws IOException {
    IndexInput input = plain.openInput(FILE, IOContext.DEFAULT); // born
    IndexInput clone = input.slice("part", 8, 8).clone();
    input.close(); // freed
    clone.readByte(); // used
  }

  public static long closesClonesAndTwice() throws IOException {
    long sum = 0;
    for (Directory directory : new Directory[] {mapped, plain}) {
      IndexInput input = directory.openInput(FILE, IOContext.DEFAULT);
      input.clone().close();
      input.slice("part", 8, 8).close();
      input.clone().readLong();
      input.readLong();
      input.close();
      input.close();
      sum += input.length();
    }
    return sum;
  }
}
