package dev.revenant.agent.wire.stream;

import dev.revenant.agent.wire.Event;
import dev.revenant.agent.wire.Limits;
import dev.revenant.agent.wire.Note;
import dev.revenant.agent.wire.WireException;
import dev.revenant.agent.wire.WireException.Fault;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32C;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/** One checksummed, compressed piece of a stream, held as it is stored. */
public final class Frame {
  public static final int HEADER_LENGTH = 18;

  private static final int FLAGS_AT = 1;
  private static final int PROCESS_AT = 2;
  private static final int STORED_LENGTH_AT = 6;
  private static final int EXPANDED_LENGTH_AT = 10;
  private static final int CHECKSUM_AT = 14;
  private static final int WANTS_RECEIPT = 1;

  /** What a frame's payload holds. */
  public enum Kind {
    /** {@link Note}s. A reader can find every hit by reading these frames alone. */
    NOTES(1),
    /** {@link Event}s, whose ids were defined by earlier notes of the same process. */
    EVENTS(2),
    /** The empty last frame of a trace file that was closed in good order. */
    END(3);

    private final int code;

    Kind(int code) {
      this.code = code;
    }

    private static Kind of(int code) throws WireException {
      for (Kind kind : values()) {
        if (kind.code == code) {
          return kind;
        }
      }
      throw WireException.damaged("a frame has the unknown kind " + code);
    }
  }

  private final Kind kind;
  private final byte[] stored;

  private Frame(Kind kind, byte[] stored) {
    this.kind = kind;
    this.stored = stored;
  }

  /**
   * Compresses a payload into a frame.
   *
   * @param wantsReceipt whether the collector is to answer with {@link Control.Kind#SAVED}
   */
  public static Frame pack(Kind kind, int process, boolean wantsReceipt, byte[] payload) {
    return pack(kind, process, wantsReceipt, payload, 0);
  }

  /**
   * The same in less time.
   *
   * @param noise how many bytes at the payload's end are not worth compressing
   */
  public static Frame pack(
      Kind kind, int process, boolean wantsReceipt, byte[] payload, int noise) {
    byte[] stored = new byte[HEADER_LENGTH + payload.length + payload.length / 64 + 64];
    int end = HEADER_LENGTH;
    Deflater deflater = new Deflater(Deflater.BEST_SPEED, true);
    try {
      deflater.setInput(payload, 0, payload.length - noise);
      if (noise > 0) {
        while (!deflater.needsInput()) {
          end += deflater.deflate(stored, end, stored.length - end);
        }
        // The level changes with the next call, which must come before the new input.
        deflater.setLevel(Deflater.NO_COMPRESSION);
        end += deflater.deflate(stored, end, stored.length - end);
        deflater.setInput(payload, payload.length - noise, noise);
      }
      deflater.finish();
      while (!deflater.finished()) {
        end += deflater.deflate(stored, end, stored.length - end);
      }
    } finally {
      deflater.end();
    }
    stored = Arrays.copyOf(stored, end);
    ByteBuffer header = ByteBuffer.wrap(stored);
    header.put((byte) kind.code).put((byte) (wantsReceipt ? WANTS_RECEIPT : 0)).putInt(process);
    header.putInt(end - HEADER_LENGTH).putInt(payload.length).putInt(checksum(stored));
    return new Frame(kind, stored);
  }

  /** The last frame of a trace that was closed in good order. */
  public static Frame end() {
    return pack(Kind.END, 0, false, new byte[0]);
  }

  /** Reads and verifies the next frame, or returns null where the stream ends between frames. */
  public static @Nullable Frame read(InputStream in) throws IOException {
    byte[] header = in.readNBytes(HEADER_LENGTH);
    if (header.length == 0) {
      return null;
    }
    if (header.length < HEADER_LENGTH) {
      throw cutOff();
    }
    Kind kind = Kind.of(header[0]);
    int length = lengthAt(header, STORED_LENGTH_AT, "size", Limits.STORED_FRAME_BYTES);
    lengthAt(header, EXPANDED_LENGTH_AT, "decompressed size", Limits.EXPANDED_FRAME_BYTES);
    byte[] stored = Arrays.copyOf(header, HEADER_LENGTH + length);
    if (in.readNBytes(stored, HEADER_LENGTH, length) < length) {
      throw cutOff();
    }
    if (checksum(stored) != ByteBuffer.wrap(stored).getInt(CHECKSUM_AT)) {
      throw WireException.damaged("a frame fails its checksum");
    }
    return new Frame(kind, stored);
  }

  /** The same frame under another process's number. */
  public Frame inProcess(int number) {
    byte[] copy = stored.clone();
    ByteBuffer.wrap(copy).putInt(PROCESS_AT, number).putInt(CHECKSUM_AT, checksum(copy));
    return new Frame(kind, copy);
  }

  public Kind kind() {
    return kind;
  }

  /** The number of the JVM that sent the frame, from 1. Ids mean something only within it. */
  public int process() {
    return ByteBuffer.wrap(stored).getInt(PROCESS_AT);
  }

  public boolean wantsReceipt() {
    return (stored[FLAGS_AT] & WANTS_RECEIPT) != 0;
  }

  /** The frame's bytes on the wire and on disk. The array is shared, not a copy. */
  public byte[] stored() {
    return stored;
  }

  /** Decompresses the payload. */
  public byte[] payload() throws WireException {
    byte[] payload = new byte[ByteBuffer.wrap(stored).getInt(EXPANDED_LENGTH_AT)];
    Inflater inflater = new Inflater(true);
    try {
      inflater.setInput(stored, HEADER_LENGTH, stored.length - HEADER_LENGTH);
      boolean filled = inflater.inflate(payload) == payload.length;
      if (!filled || inflater.inflate(new byte[1]) != 0 || !inflater.finished()) {
        throw WireException.damaged("a frame does not decompress to its stated size");
      }
      return payload;
    } catch (DataFormatException e) {
      throw WireException.damaged("a frame does not decompress: " + e.getMessage());
    } finally {
      inflater.end();
    }
  }

  private static int lengthAt(byte[] header, int at, String what, int limit) throws WireException {
    long length = Integer.toUnsignedLong(ByteBuffer.wrap(header).getInt(at));
    if (length > limit) {
      throw WireException.overLimit("a frame's " + what, length, limit);
    }
    return (int) length;
  }

  private static int checksum(byte[] stored) {
    CRC32C crc = new CRC32C();
    crc.update(stored, 0, CHECKSUM_AT);
    crc.update(stored, HEADER_LENGTH, stored.length - HEADER_LENGTH);
    return (int) crc.getValue();
  }

  private static WireException cutOff() {
    return new WireException(Fault.CUT_OFF, "it ends inside a frame");
  }
}
