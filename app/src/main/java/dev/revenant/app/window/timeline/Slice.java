package dev.revenant.app.window.timeline;

import dev.revenant.app.window.inspection.Inspection;
import dev.revenant.storage.model.Leak;
import dev.revenant.storage.model.recording.Bucket;
import dev.revenant.storage.model.recording.LeakLevel;
import dev.revenant.storage.model.recording.Scope;
import java.util.List;
import java.util.stream.IntStream;

/** A stretch of the timeline with all of its figures. */
record Slice(Bucket bucket, long leakedObjects, long leakedBytes) {
  /** The leaks are those of the whole recording that the Leaks tab counts. */
  static List<Slice> read(Inspection inspection, Scope inView, int slices) {
    List<Bucket> buckets = inspection.store().timeline(inView, slices);
    List<Leak> leaks =
        inspection.findings().leaks(Scope.ALL.inProcess(inView.process())).stream()
            .filter(leak -> !leak.harmless())
            .toList();
    List<LeakLevel> levels = inspection.store().leakGrowth(inView, leaks, buckets);
    return IntStream.range(0, buckets.size())
        .mapToObj(
            at ->
                levels.isEmpty()
                    ? new Slice(buckets.get(at), 0, 0)
                    : new Slice(buckets.get(at), levels.get(at).objects(), levels.get(at).bytes()))
        .toList();
  }
}
