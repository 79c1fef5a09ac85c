package samples.libraries;

import java.nio.ByteBuffer;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import samples.Scenarios;

/** Bugs with Arrow's buffers. */
public final class ArrowMisuses {
  private static final BufferAllocator ROOT = new RootAllocator();

  private ArrowMisuses() {}

  public static void main(String[] args) {
    Busy.printJar(ArrowBuf.class);
    Scenarios.run(ArrowMisuses.class);
  }

  public static void readsSlice() {
    ArrowBuf buffer = ROOT.buffer(64); // born
    ArrowBuf slice = buffer.slice(8, 16);
    buffer.getReferenceManager().retain(2);
    buffer.getReferenceManager().release(2);
    buffer.close(); // freed
    slice.getLong(0); // used
  }

  public static void closesTwice() {
    ArrowBuf buffer = ROOT.buffer(64); // born
    buffer.close(); // freed
    buffer.close(); // used
  }

  public static void retainsLate() {
    ArrowBuf buffer = ROOT.buffer(64); // born
    buffer.close(); // freed
    buffer.getReferenceManager().retain(); // used
  }

  public static void transfersDead() {
    ArrowBuf buffer = ROOT.buffer(64); // born
    buffer.close(); // freed
    buffer.getReferenceManager().transferOwnership(buffer, ROOT); // used
  }

  public static void readsSourceOfTransfer() {
    BufferAllocator other = ROOT.newChildAllocator("other", 0, 1024);
    ArrowBuf source = ROOT.buffer(64); // born
    try (ArrowBuf target =
        source.getReferenceManager().transferOwnership(source, other).getTransferredBuffer()) {
      source.close(); // freed
      target.setInt(0, 1);
      source.getInt(0); // used
    }
  }

  public static void copiesFromDead() {
    ArrowBuf source = ROOT.buffer(64); // born
    source.close(); // freed
    try (ArrowBuf target = ROOT.buffer(64)) {
      target.setBytes(0, source, 0, 8); // used
    }
  }

  public static void readsEscapedView() {
    ArrowBuf buffer = ROOT.buffer(64); // born
    ByteBuffer view = buffer.nioBuffer(0, 8);
    buffer.close(); // freed
    view.getLong(0); // used
  }

  /** The first is never released, and the next two only after their allocator refused to close. */
  public static void leaks() {
    ROOT.buffer(128);
    BufferAllocator query = ROOT.newChildAllocator("query", 0, 4096);
    query.buffer(32).close();
    try (ArrowBuf own = query.buffer(256);
        ArrowBuf ofChild = query.newChildAllocator("scan", 0, 1024).buffer(512);
        ArrowBuf unrelated = ROOT.buffer(1024)) {
      own.setBytes(0, ofChild, 0, 8);
      unrelated.setInt(0, 1);
      query.close();
    }
  }
}
