package dev.revenant.agent.stack;

/**
 * The layout of the {@code long[]} that says how a traced method was reached. A path starts at an
 * anchor: a traced method whose caller did not announce the call.
 */
public final class CallPath {
  /** A hash of the call sites since the anchor, outermost first. */
  public static final int PLACES = 0;

  /** A hash of those calls' names and receivers' classes, which fix the methods that they reach. */
  public static final int TARGETS = 1;

  /**
   * A multiple of {@link #RUN_STEP} that is new on its thread for each run of an anchor, plus the
   * number of call sites. It is 0 where nothing is known.
   */
  public static final int RUN = 2;

  public static final int RUN_STEP = 256;

  public static final long MULTIPLIER = 0x9e3779b97f4a7c15L;

  /** A longer path starts afresh, so that one cut short by a full stack is never trusted. */
  public static final int LONGEST = 200;

  private CallPath() {}

  /** What a call site adds to {@link #PLACES}. */
  public static long place(String className, String method, int line) {
    Fingerprint print = new Fingerprint();
    print.add(className);
    print.add(method);
    print.add(line, 0);
    return print.low;
  }
}
