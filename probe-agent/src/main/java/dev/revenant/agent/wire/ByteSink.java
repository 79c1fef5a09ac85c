package dev.revenant.agent.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/** A growing byte array that takes variable-length numbers and text. */
public final class ByteSink {
  private static final int LONGEST_NUMBER = 10;

  byte[] bytes;

  /** Writers set it back when an error interrupts a record, with no call that could fail too. */
  int size;

  public ByteSink(int capacity) {
    bytes = new byte[capacity];
  }

  public void unsigned(long value) {
    reserve(LONGEST_NUMBER);
    size = put(bytes, size, value);
  }

  public void signed(long value) {
    unsigned(zigZag(value));
  }

  public void text(String text) {
    int length = Math.min(text.length(), Limits.TEXT_CHARS);
    byte[] encoded = text.substring(0, length).getBytes(UTF_8);
    unsigned(encoded.length);
    append(encoded, encoded.length);
  }

  /** Writes the other sink's length, and then its bytes. */
  public void section(ByteSink other) {
    unsigned(other.size);
    append(other.bytes, other.size);
  }

  public int size() {
    return size;
  }

  public byte[] toArray() {
    return Arrays.copyOf(bytes, size);
  }

  public void clear() {
    size = 0;
  }

  /** Clears it, and gives back the room above that capacity. */
  public void clear(int mostCapacity) {
    size = 0;
    if (bytes.length > mostCapacity) {
      bytes = new byte[mostCapacity];
    }
  }

  void append(byte[] source, int length) {
    reserve(length);
    System.arraycopy(source, 0, bytes, size, length);
    size += length;
  }

  void reserve(int more) {
    if (size + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(bytes.length * 2, size + more));
    }
  }

  /** Writes a number into reserved space, and returns the position after it. */
  static int put(byte[] target, int at, long value) {
    int position = at;
    long rest = value;
    while ((rest & ~0x7fL) != 0) {
      target[position++] = (byte) (rest | 0x80);
      rest >>>= 7;
    }
    target[position] = (byte) rest;
    return position + 1;
  }

  static long zigZag(long value) {
    return (value << 1) ^ (value >> 63);
  }
}
