package dev.revenant.storage.model.recording;

/**
 * The lifetimes of one class that were born in a range, as they stood at the playhead.
 *
 * @param dead those that have ended without a leak
 * @param leaked those that the garbage collector took while someone owed them a release
 * @param totalBytes the bytes allocated in the range, by births and by growth; at least the
 *     living's
 */
public record ClassStatistics(
    String className, long living, long dead, long leaked, long livingBytes, long totalBytes) {
  public long total() {
    return living + dead + leaked;
  }
}
