package dev.revenant.storage.query;

import com.carrotsearch.hppc.LongHashSet;
import dev.revenant.storage.ingest.RecordedProcess;
import dev.revenant.storage.model.Loss;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.replay.ReplayedLifetime;
import dev.revenant.storage.table.ChunkTable;
import java.util.function.Consumer;

/** Visits the lifetimes of one process that were born in a range and never released. */
final class LeakScan {
  /** Takes so many leaked objects that were like one lifetime. */
  interface Likes {
    void accept(ReplayedLifetime like, long objects, long bytes);
  }

  private LeakScan() {}

  /** Those that the garbage collector had taken by the playhead. */
  static void collected(RecordedProcess process, Scope scope, Consumer<ReplayedLifetime> action) {
    process.events.chunks.forEachLeak(
        scope.from(),
        scope.playhead(),
        state -> {
          if (scope.covers(state.born) && state.ended <= scope.playhead()) {
            action.accept(state);
          }
        });
  }

  /**
   * Collected ones whose histories were let go. Their births are unknown, so the trim's time
   * counts.
   */
  static void trimmed(RecordedProcess process, Scope scope, Likes action) {
    for (ChunkTable.TrimmedLeaks more :
        process.events.chunks.trimmedLeaks(scope.from(), scope.until())) {
      ReplayedLifetime like = Histories.outline(process, more.like(), Scope.END).state;
      if (like.hasBirth && like.canLeak() && more.objects() > 0) {
        action.accept(like, more.objects(), more.bytes());
      }
    }
  }

  /**
   * Those alive at the exit. An object whose release may be among the lost events is not accused.
   */
  static void aliveAtExit(RecordedProcess process, Scope scope, Consumer<ReplayedLifetime> action) {
    if (!process.hasExitedBy(scope.playhead())) {
      return;
    }
    LongHashSet touched = new LongHashSet();
    long lastGap = -1;
    for (Loss loss : process.losses.overlapping(0, Scope.END)) {
      if (loss.lifetime() == null) {
        lastGap = Math.max(lastGap, loss.to());
      } else {
        touched.add(loss.lifetime().number());
      }
    }
    long after = lastGap;
    process
        .events
        .living()
        .forEach(
            state -> {
              if (scope.covers(state.born)
                  && state.canLeak()
                  && state.born > after
                  && !touched.contains(state.id)) {
                action.accept(state);
              }
            });
  }
}
