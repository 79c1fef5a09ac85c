package dev.revenant.storage.model;

/**
 * The lifetimes of one class that were born in a range, as they stood at the playhead.
 *
 * @param dead those that died or were collected
 * @param totalBytes the living at their present size, and the dead at their size at birth
 */
public record ClassStatistics(
    String className, long living, long dead, long livingBytes, long totalBytes) {
  public long total() {
    return living + dead;
  }
}
