package dev.revenant.storage.query;

import dev.revenant.storage.ingest.LoadedTrace;
import dev.revenant.storage.ingest.RecordedProcess;
import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.model.Leak;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.recording.Bucket;
import dev.revenant.storage.model.recording.LeakLevel;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.replay.ReplayedLifetime;
import dev.revenant.storage.table.Definitions;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Sums up leaks over time. Each counts from its birth: the collection that proves it often comes
 * only at the exit, which would hide when the leaking happened.
 */
public final class LeakGrowth {
  private record LeakSite(boolean certain, String className, CallStack birth) {
    static LeakSite of(RecordedProcess process, ReplayedLifetime state) {
      Definitions names = process.definitions;
      return new LeakSite(
          state.collected, names.type(state.type).className(), names.stack(state.stack));
    }
  }

  private final Set<LeakSite> sites = new HashSet<>();
  private final List<Bucket> slices;

  /** What each slice adds. The first takes all that came before it too. */
  private final long[] objects;

  private final long[] bytes;

  private LeakGrowth(List<Bucket> slices) {
    this.slices = slices;
    objects = new long[slices.size()];
    bytes = new long[slices.size()];
  }

  public static List<LeakLevel> of(
      LoadedTrace trace, Scope scope, List<Leak> leaks, List<Bucket> slices) {
    if (leaks.isEmpty() || slices.isEmpty()) {
      return List.of();
    }
    LeakGrowth growth = new LeakGrowth(slices);
    for (Leak leak : leaks) {
      // By its sample, since a diagnosis may have rewritten the leak's own stack.
      LifetimeId sample = leak.cohort().sample();
      RecordedProcess process = Objects.requireNonNull(trace.process(sample.process()));
      growth.sites.add(
          LeakSite.of(process, Histories.outline(process, sample.number(), Scope.END).state));
    }
    trace.processes(scope).forEach(growth::add);
    return growth.levels();
  }

  private void add(RecordedProcess process) {
    Scope births = Scope.ALL.between(0, endOf(slices.size() - 1));
    Consumer<ReplayedLifetime> atBirth =
        state -> add(process, state, sliceOf(state.born), 1, state.bytes);
    LeakScan.collected(process, births, atBirth);
    LeakScan.aliveAtExit(process, births, atBirth);
    if (!process.events.chunks.trimmedLeaks(0, births.to()).isEmpty()) {
      for (int slice = 0; slice < slices.size(); slice++) {
        int at = slice;
        Scope during = Scope.ALL.between(at == 0 ? 0 : slices.get(at).from(), endOf(at));
        LeakScan.trimmed(
            process, during, (like, count, size) -> add(process, like, at, count, size));
      }
    }
  }

  private void add(
      RecordedProcess process, ReplayedLifetime like, int slice, long count, long size) {
    if (sites.contains(LeakSite.of(process, like))) {
      objects[slice] += count;
      bytes[slice] += size;
    }
  }

  private int sliceOf(long time) {
    Bucket first = slices.get(0);
    return (int) (Math.max(0, time - first.from()) / (first.to() - first.from()));
  }

  private long endOf(int slice) {
    return slices.get(slice).to() - 1;
  }

  private List<LeakLevel> levels() {
    Arrays.parallelPrefix(objects, Long::sum);
    Arrays.parallelPrefix(bytes, Long::sum);
    return IntStream.range(0, slices.size())
        .mapToObj(slice -> new LeakLevel(endOf(slice), objects[slice], bytes[slice]))
        .toList();
  }
}
