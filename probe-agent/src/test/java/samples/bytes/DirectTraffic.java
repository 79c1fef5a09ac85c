package samples.bytes;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileChannel.MapMode;
import java.nio.file.Path;
import org.agrona.BufferUtil;
import org.apache.kafka.common.utils.internals.ByteBufferUnmapper;
import samples.libraries.Busy;

/** Frees some buffers by hand, and leaves more to the collector than fit into direct memory. */
public final class DirectTraffic {
  private static final int SIZE = 1 << 16;

  private DirectTraffic() {}

  public static void main(String[] args) throws Exception {
    System.out.println(Busy.onThreads(DirectTraffic::work));
  }

  private static long work(int worker) throws IOException {
    long sum = 0;
    try (FileChannel file = FileChannel.open(Path.of("data" + worker), CREATE, READ, WRITE)) {
      for (int i = 0; i < 100; i++) {
        ByteBuffer scratch = ByteBuffer.allocateDirect(SIZE).putInt(0, i);
        file.write(scratch, 0);
        ByteBuffer mapped = file.map(MapMode.READ_ONLY, 0, SIZE);
        ByteBuffer view = mapped.duplicate();
        sum += view.getInt();
        BufferUtil.free(scratch);
        ByteBufferUnmapper.unmap("data", mapped);

        // None of these touches the memory.
        ByteBufferUnmapper.unmap("data", mapped);
        sum += file.write(scratch, 0) + view.remaining() + view.slice().capacity();
        view.get(new byte[0]);

        // It may well get the address of one that was just freed.
        sum += ByteBuffer.allocateDirect(SIZE).putInt(0, i).slice().getInt();
        Unpooled.directBuffer(64).writeInt(i).release();
      }
    }
    return sum;
  }
}
