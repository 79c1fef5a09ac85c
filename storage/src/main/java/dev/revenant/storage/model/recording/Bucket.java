package dev.revenant.storage.model.recording;

/**
 * One slice of the timeline, from {@code from} up to but without {@code to}.
 *
 * @param liveObjects the number of living objects at its end
 * @param peakObjects the most that lived at once in it; with several processes, the sum of theirs
 */
public record Bucket(
    long from,
    long to,
    long events,
    long liveObjects,
    long liveBytes,
    long peakObjects,
    long peakBytes) {
  public double eventsPerSecond() {
    return events * 1e9 / Math.max(1, to - from);
  }
}
