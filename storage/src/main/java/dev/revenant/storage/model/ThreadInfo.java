package dev.revenant.storage.model;

/** A thread, under the name that it had at the time. Compare threads by {@code javaId}. */
public record ThreadInfo(long javaId, String name) {
  public static final ThreadInfo UNKNOWN = new ThreadInfo(0, "unknown thread");
}
