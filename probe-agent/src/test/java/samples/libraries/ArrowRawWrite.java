package samples.libraries;

import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.memory.util.MemoryUtil;

/** A write through an address, which no guard sees. */
public final class ArrowRawWrite {
  private ArrowRawWrite() {}

  public static void main(String[] args) {
    try (BufferAllocator allocator = new RootAllocator()) {
      ArrowBuf buffer = allocator.buffer(64);
      long address = buffer.memoryAddress();
      buffer.close(); // freed
      System.out.println(Integer.toHexString(MemoryUtil.getInt(address)));
      MemoryUtil.putInt(address + 24, 7);
    }
  }
}
