package dev.revenant.storage.model.recording;

/**
 * The lifetimes of one class that were born in a range, as they stood at the playhead.
 *
 * @param dead those that died or were collected
 * @param totalBytes the bytes allocated in the range, by births and by growth; at least the
 *     living's
 */
public record ClassStatistics(
    String className, long living, long dead, long livingBytes, long totalBytes) {
  public long total() {
    return living + dead;
  }
}
