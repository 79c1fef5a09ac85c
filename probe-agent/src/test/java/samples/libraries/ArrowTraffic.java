package samples.libraries;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.IntVector;
import org.apache.arrow.vector.ValueVector;
import org.apache.arrow.vector.VarCharVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.complex.ListVector;
import org.apache.arrow.vector.complex.impl.UnionListWriter;
import org.apache.arrow.vector.ipc.ArrowStreamReader;
import org.apache.arrow.vector.ipc.ArrowStreamWriter;
import org.apache.arrow.vector.util.TransferPair;

/** Vectors that grow, are streamed, sliced and moved between allocators. */
public final class ArrowTraffic {
  private ArrowTraffic() {}

  public static void main(String[] args) throws Exception {
    try (BufferAllocator root = new RootAllocator()) {
      System.out.println(
          Busy.onThreads(
              worker -> {
                long total = 0;
                for (int round = 0; round < 10; round++) {
                  try (BufferAllocator writing = root.newChildAllocator("writing", 0, 1 << 24);
                      BufferAllocator reading = root.newChildAllocator("reading", 0, 1 << 24)) {
                    total += read(write(writing), reading, writing) + handOver(writing, reading);
                  }
                }
                return total;
              }));
    }
  }

  private static byte[] write(BufferAllocator allocator) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    IntVector numbers = new IntVector("numbers", allocator);
    VarCharVector names = new VarCharVector("names", allocator);
    ListVector lists = ListVector.empty("lists", allocator);
    UnionListWriter items = lists.getWriter();
    for (int row = 0; row < 5_000; row++) {
      numbers.setSafe(row, row);
      names.setSafe(row, ("name " + row).getBytes(UTF_8));
      items.startList();
      items.writeBigInt(row);
      items.endList();
    }
    try (VectorSchemaRoot batch = VectorSchemaRoot.of(numbers, names, lists);
        ArrowStreamWriter writer = new ArrowStreamWriter(batch, null, bytes)) {
      batch.setRowCount(5_000);
      writer.writeBatch();
      writer.writeBatch();
    }
    return bytes.toByteArray();
  }

  private static long read(byte[] stream, BufferAllocator allocator, BufferAllocator other)
      throws IOException {
    long total = 0;
    try (ArrowStreamReader reader =
        new ArrowStreamReader(new ByteArrayInputStream(stream), allocator)) {
      while (reader.loadNextBatch()) {
        try (VectorSchemaRoot slice = reader.getVectorSchemaRoot().slice(13, 100)) {
          for (FieldVector vector : slice.getFieldVectors()) {
            TransferPair pair = vector.getTransferPair(other);
            pair.transfer();
            try (ValueVector moved = pair.getTo()) {
              total += moved.getObject(7).toString().length();
            }
          }
        }
      }
    }
    return total;
  }

  /** The view outlives its buffer, but not the memory. */
  private static long handOver(BufferAllocator from, BufferAllocator to) {
    ArrowBuf source = from.buffer(8);
    ByteBuffer view = source.nioBuffer(0, 8).putLong(0, 42);
    try (ArrowBuf target = source.getReferenceManager().retain(source, to)) {
      source.close();
      return view.getLong(0) + target.capacity() + source.refCnt() + source.toString().indexOf('[');
    }
  }
}
