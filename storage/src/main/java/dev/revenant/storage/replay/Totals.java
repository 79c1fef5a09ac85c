package dev.revenant.storage.replay;

/** A process's steps so far, and its living objects and their bytes, trimmed ones included. */
public record Totals(long steps, long objects, long bytes) {
  public static final Totals NONE = new Totals(0, 0, 0);
}
