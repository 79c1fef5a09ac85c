package dev.revenant.agent.wire;

/** What a reader accepts. Writers stay below these, so anything larger is damage or an attack. */
public final class Limits {
  public static final int STORED_FRAME_BYTES = 8 << 20;
  public static final int EXPANDED_FRAME_BYTES = 16 << 20;
  public static final int EVENTS_PER_FRAME = 65_536;

  /** Writers cut a text to this many characters. */
  public static final int TEXT_CHARS = 2_048;

  public static final int TEXT_BYTES = 3 * TEXT_CHARS;
  public static final int STACK_DEPTH = 4_096;
  public static final int LIST_LENGTH = 256;
  public static final int TOKEN_BYTES = 256;
  public static final int CAPTURED_BYTES = 4_096;
  public static final int PROCESSES = 65_535;
  public static final long LIFETIME_ID = (1L << 47) - 1;

  /** The lowest size limit that leaves room for anything but definitions. */
  public static final long SMALLEST_SIZE_LIMIT = 64 << 10;

  /** About 36 years. */
  public static final long TIME_NANOS = 1L << 60;

  private Limits() {}
}
