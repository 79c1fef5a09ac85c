package samples.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.netty.util.internal.PlatformDependent;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileChannel.MapMode;
import java.nio.file.Path;
import org.agrona.BufferUtil;
import org.agrona.IoUtil;
import org.apache.kafka.common.utils.internals.ByteBufferUnmapper;
import samples.Scenarios;

/** Uses of buffers that were freed by hand. Without the agent, several of them end the JVM. */
public final class DirectMisuses {
  private static final int SIZE = 1 << 20;

  private DirectMisuses() {}

  public static void main(String[] args) {
    Scenarios.run(DirectMisuses.class);
  }

  public static void readsFreed() {
    ByteBuffer buffer = ByteBuffer.allocateDirect(SIZE); // born
    BufferUtil.free(buffer); // freed
    buffer.getLong(); // used
  }

  public static void writesViewOfSlice() throws ReflectiveOperationException {
    ByteBuffer buffer = ByteBuffer.allocateDirect(SIZE); // born
    LongBuffer longs = buffer.duplicate().slice(64, 64).asLongBuffer();
    Object cleaner = Class.forName("sun.nio.ch.DirectBuffer").getMethod("cleaner").invoke(buffer);
    cleaner.getClass().getMethod("clean").invoke(cleaner); // freed
    longs.put(1); // used
  }

  public static void readsUnmapped() throws IOException {
    try (FileChannel file = FileChannel.open(Path.of("index"), CREATE, READ, WRITE)) {
      ByteBuffer index = file.map(MapMode.READ_WRITE, 0, SIZE); // born
      ByteBuffer lookup = index.asReadOnlyBuffer();
      ByteBufferUnmapper.unmap("index", index); // freed
      lookup.get(new byte[8]); // used
    }
  }

  public static void flushesUnmapped() {
    MappedByteBuffer log = IoUtil.mapNewFile(Path.of("log").toFile(), SIZE, false); // born
    IoUtil.unmap(log); // freed
    log.force(); // used
  }

  public static void decodesSliceTakenLate() {
    ByteBuffer aligned = BufferUtil.allocateDirectAligned(SIZE, 64);
    ByteBuffer buffer = ByteBuffer.allocateDirect(SIZE); // born
    BufferUtil.free(buffer); // freed
    UTF_8.decode(aligned.slice(0, 8));
    UTF_8.decode(buffer.slice(0, 8)); // used
  }

  @SuppressWarnings("deprecation") // Programs still call it.
  public static void copiesFromFreedByNetty() {
    ByteBuffer buffer = ByteBuffer.allocateDirect(SIZE); // born
    PlatformDependent.freeDirectBuffer(buffer); // freed
    ByteBuffer.allocate(SIZE).put(buffer); // used
  }
}
