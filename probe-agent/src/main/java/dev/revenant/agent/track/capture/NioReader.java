package dev.revenant.agent.track.capture;

import dev.revenant.agent.reflect.Members;
import dev.revenant.agent.reflect.Value;
import java.lang.ref.PhantomReference;
import java.nio.ByteBuffer;

/** Reads a ByteBuffer up to its limit, or whole where a pool has set that to 0. */
final class NioReader implements BufferReader {
  private final Value file;
  private final Value cleaner;
  private final Value nextCleaner;

  NioReader(Members members) {
    file = BufferReader.optional("fd", members);
    cleaner = BufferReader.optional("cleaner|att.cleaner", members);
    nextCleaner = BufferReader.optional("cleaner.next|att.cleaner.next", members);
  }

  /** A mapped file may have been cut short, and reading past its end is an error. */
  @Override
  public long size(Object object) {
    if (!(object instanceof ByteBuffer buffer) || file.of(buffer) != null) {
      return 0;
    }
    return buffer.limit() > 0 ? buffer.limit() : buffer.capacity();
  }

  @Override
  public byte[] read(Object buffer, int length) {
    byte[] bytes = new byte[length];
    ((ByteBuffer) buffer).duplicate().clear().get(bytes);
    return bytes;
  }

  /** Whether the JDK vouches for its memory. A cleaner that has run is its own successor. */
  boolean hasMemory(ByteBuffer buffer) {
    if (!buffer.isDirect()) {
      return true;
    }
    Object own = cleaner.of(buffer);
    return own instanceof PhantomReference && !own.equals(nextCleaner.of(buffer));
  }
}
