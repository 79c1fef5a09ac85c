package dev.revenant.storage.hunt;

import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.recording.TimelineEvent;
import org.jspecify.annotations.Nullable;

/**
 * A place where a thread calls an object that it shares, so that the object might die first.
 *
 * @param example the call that is most worth a pause
 * @param death the release on another thread that followed that call, if there was one
 * @param firstArrival how many calls at the place came before that one in its JVM
 * @param lastArrival the same for the last call of this rank
 * @param objects on how many objects the place earned its rank
 */
public record Candidate(
    CallPlace place,
    Rank rank,
    TimelineEvent example,
    @Nullable Step death,
    long firstArrival,
    long lastArrival,
    long objects) {

  private static final long NOISE_NANOS = 20_000_000;

  /** How promising it is, the best first. */
  public enum Rank {
    /** The thread held no reference, and another thread's last release followed soon. */
    NEAR_MISS,
    /** Another thread made or ended the object. */
    FOREIGN,
    /** The thread made the object and may end it, but has let another at it. */
    LENT
  }

  /** The time from the call to the death, or 0 where no other thread ended the object. */
  public long gapNanos() {
    return death == null ? 0 : death.time() - example.step().time();
  }

  /** Both are for one place. */
  Candidate merge(Candidate other) {
    if (rank != other.rank) {
      return rank.compareTo(other.rank) < 0 ? this : other;
    }
    Candidate earlier = firstArrival <= other.firstArrival ? this : other;
    Candidate later = firstArrival <= other.firstArrival ? other : this;
    // A release that waited for the call follows it at once, so a wide gap hints at one that did
    // not.
    boolean laterIsLooser = later.gapNanos() > 4 * earlier.gapNanos() + NOISE_NANOS;
    Candidate first = rank == Rank.NEAR_MISS && laterIsLooser ? later : earlier;
    return new Candidate(
        place,
        rank,
        first.example,
        first.death,
        first.firstArrival,
        Math.max(lastArrival, other.lastArrival),
        objects + other.objects);
  }
}
