package dev.revenant.storage.query;

import dev.revenant.storage.ingest.LoadedTrace;
import dev.revenant.storage.ingest.Loader;
import dev.revenant.storage.ingest.RecordedProcess;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.recording.Progress;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.model.recording.TimelineEvent;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** Streams the steps of all processes in the order of time, holding one chunk of each. */
public final class EventFeed implements AutoCloseable {
  private record Source(int process, StepScan scan, Deque<TimelineEvent> ready) {
    /** No later than the time of its next step. */
    long time() {
      return ready.isEmpty() ? scan.time() : ready.getFirst().step().time();
    }
  }

  private final Loader loader;
  private final LoadedTrace trace;
  private final long from;
  private final long until;
  private final PriorityQueue<Source> sources =
      new PriorityQueue<>(Comparator.comparingLong(Source::time).thenComparingInt(Source::process));
  private boolean closed;

  /** To be called within a query. */
  public EventFeed(Loader loader, LoadedTrace trace, Scope scope, @Nullable LifetimeId only) {
    this.loader = loader;
    from = scope.from();
    until = Math.min(scope.until(), trace.duration());
    for (RecordedProcess process : trace.processes(scope)) {
      if (only == null || only.process() == process.number) {
        StepScan scan = new StepScan(process, scope, only == null ? null : only.number());
        sources.add(new Source(process.number, scan, new ArrayDeque<>()));
      }
    }
    this.trace = trace.retain();
  }

  /** The next step, or null after the last. It reports to the progress before each chunk. */
  public @Nullable TimelineEvent next(Progress progress) {
    for (Source source = sources.poll(); source != null; source = sources.poll()) {
      TimelineEvent event = source.ready().poll();
      if (event != null) {
        sources.add(source);
        return event;
      }
      progress.report(
          Math.min(1, (double) Math.max(0, source.time() - from) / Math.max(1, until - from)));
      List<StepScan.Scanned> steps = loader.query(trace, source.scan()::next);
      if (steps != null) {
        steps.stream()
            .filter(step -> !step.event().kind.isTrimmed())
            .map(StepScan.Scanned::resolved)
            .forEach(source.ready()::add);
        sources.add(source);
      }
    }
    return null;
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      trace.release();
    }
  }
}
