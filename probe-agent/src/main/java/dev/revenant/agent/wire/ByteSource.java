package dev.revenant.agent.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;

/** Reads what a {@link ByteSink} wrote, and trusts none of it. */
public final class ByteSource {
  private final byte[] bytes;
  private final int end;
  private int position;

  public ByteSource(byte[] bytes) {
    this(bytes, 0, bytes.length);
  }

  private ByteSource(byte[] bytes, int position, int end) {
    this.bytes = bytes;
    this.position = position;
    this.end = end;
  }

  int remaining() {
    return end - position;
  }

  public boolean hasMore() {
    return position < end;
  }

  /** A number from 0 to {@link Long#MAX_VALUE}. */
  public long unsigned() throws WireException {
    long value = bits();
    if (value < 0) {
      throw outOfRange();
    }
    return value;
  }

  /** A number from 0 to {@link Integer#MAX_VALUE}. */
  public int unsignedInt() throws WireException {
    long value = bits();
    if (value >>> 31 != 0) {
      throw outOfRange();
    }
    return (int) value;
  }

  public long signed() throws WireException {
    long value = bits();
    return (value >>> 1) ^ -(value & 1);
  }

  /** A length, which is refused before anything of that size is allocated. */
  public int length(String what, int limit) throws WireException {
    return (int) atMost(what, limit);
  }

  long atMost(String what, long limit) throws WireException {
    long value = unsigned();
    if (value > limit) {
      throw WireException.overLimit(what, value, limit);
    }
    return value;
  }

  public String text() throws WireException {
    int length = length("a text's length", Limits.TEXT_BYTES);
    return new String(bytes, skip(length), length, UTF_8);
  }

  /** A length and that many bytes, as two hexadecimal digits each. */
  String hex(String what, int limit) throws WireException {
    int length = length(what, limit);
    int start = skip(length);
    return HexFormat.of().formatHex(bytes, start, start + length);
  }

  /** Consumes the next bytes, and returns a source over them alone. */
  ByteSource section(int length) throws WireException {
    int start = skip(length);
    return new ByteSource(bytes, start, start + length);
  }

  /** Passes over some bytes, and returns where they start. */
  public int skip(int length) throws WireException {
    if (length > end - position) {
      throw endsEarly();
    }
    position += length;
    return position - length;
  }

  private long bits() throws WireException {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      if (position >= end) {
        throw endsEarly();
      }
      byte next = bytes[position++];
      value |= (next & 0x7fL) << shift;
      if (next >= 0) {
        return value;
      }
    }
    throw outOfRange();
  }

  private static WireException endsEarly() {
    return WireException.damaged("a frame ends inside a record");
  }

  private static WireException outOfRange() {
    return WireException.damaged("a frame holds a number that is out of range");
  }
}
