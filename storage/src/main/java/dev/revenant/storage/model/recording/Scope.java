package dev.revenant.storage.model.recording;

/**
 * The part of a recording that a query sees.
 *
 * @param process one process's number, or 0 for all
 * @param from the start of the range, inclusive, that selects hits, events and births
 * @param to the end of that range, inclusive
 * @param playhead the present: nothing later has happened yet
 */
public record Scope(int process, long from, long to, long playhead) {
  /** Later than every event. */
  public static final long END = Long.MAX_VALUE;

  public static final Scope ALL = new Scope(0, 0, END, END);

  public Scope inProcess(int number) {
    return new Scope(number, from, to, playhead);
  }

  public Scope between(long start, long end) {
    return new Scope(process, start, end, playhead);
  }

  public Scope at(long time) {
    return new Scope(process, from, to, time);
  }

  /** The last moment of the range that has already happened. */
  public long until() {
    return Math.min(to, playhead);
  }

  public boolean covers(long time) {
    return time >= from && time <= until();
  }

  public boolean includesProcess(int number) {
    return process == 0 || process == number;
  }
}
