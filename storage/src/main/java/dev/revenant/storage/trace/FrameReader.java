package dev.revenant.storage.trace;

import dev.revenant.agent.wire.WireException;
import dev.revenant.agent.wire.stream.Frame;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Reads a trace's frames in order, never past a limit that may rise as the file grows. */
public final class FrameReader {
  private static final int BUFFER_BYTES = 128 << 10;

  private final TraceFile file;
  private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES).limit(0);
  private final InputStream bytes = new Bytes();
  private long position;
  private long buffered;
  private long limit;

  FrameReader(TraceFile file, long position) {
    this.file = file;
    this.position = position;
    this.buffered = position;
  }

  /** Where the next frame starts. */
  public long position() {
    return position;
  }

  /** The next frame, verified, or null at the limit. */
  public @Nullable Frame next(long newLimit) throws IOException {
    limit = newLimit;
    if (position >= limit) {
      return null;
    }
    Frame frame = Frame.read(bytes);
    if (frame == null) {
      throw new WireException(WireException.Fault.CUT_OFF, "it became shorter while it was read");
    }
    position += frame.stored().length;
    return frame;
  }

  private final class Bytes extends InputStream {
    @Override
    public int read() throws IOException {
      return fill() ? buffer.get() & 0xff : -1;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      if (length == 0) {
        return 0;
      }
      if (!fill()) {
        return -1;
      }
      int count = Math.min(length, buffer.remaining());
      buffer.get(target, offset, count);
      return count;
    }

    private boolean fill() throws IOException {
      if (!buffer.hasRemaining() && buffered < limit) {
        buffer.clear().limit((int) Math.min(BUFFER_BYTES, limit - buffered));
        buffered += Math.max(0, file.read(buffer, buffered));
        buffer.flip();
      }
      return buffer.hasRemaining();
    }
  }
}
