package dev.revenant.agent.wire.stream;

import dev.revenant.agent.wire.WireException;
import dev.revenant.agent.wire.WireException.Fault;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** The magic and version that open a trace file and a connection. */
public final class StreamHeader {
  public static final int VERSION = 2;
  public static final int LENGTH = 12;

  private static final byte[] MAGIC = {(byte) 0x89, 'Z', 'O', 'M', 'B', 'I', 'E', '\n'};

  private StreamHeader() {}

  public static byte[] bytes() {
    return ByteBuffer.allocate(LENGTH).put(MAGIC).putInt(VERSION).array();
  }

  /** Consumes the header and returns its version. It refuses at the first foreign byte. */
  public static int read(InputStream in) throws IOException {
    for (byte expected : MAGIC) {
      if (next(in) != (expected & 0xff)) {
        throw new WireException(Fault.NOT_A_TRACE, "it is not a Revenant trace");
      }
    }
    int version = next(in) << 24 | next(in) << 16 | next(in) << 8 | next(in);
    if (version < 1) {
      throw WireException.damaged("its header is damaged");
    }
    if (version > VERSION) {
      throw new WireException(
          Fault.NEWER_FORMAT,
          "it has format " + version + ", and this Revenant reads up to format " + VERSION);
    }
    return version;
  }

  private static int next(InputStream in) throws IOException {
    int next = in.read();
    if (next < 0) {
      throw new WireException(Fault.CUT_OFF, "it ends inside its header");
    }
    return next;
  }
}
