package dev.revenant.storage.store;

import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.recording.Progress;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.model.recording.TimelineEvent;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** Streams the steps of all processes in the order of time, holding one chunk of each. */
public final class EventFeed implements AutoCloseable {
  private final Loader loader;
  private final Recording recording;
  private final PriorityQueue<ProcessFeed> feeds =
      new PriorityQueue<>(
          Comparator.comparingLong(ProcessFeed::nextTime).thenComparingInt(ProcessFeed::process));
  private long chunks;
  private long chunksRead;
  private boolean closed;

  /** To be called within a query. */
  EventFeed(Loader loader, Recording recording, Scope scope, @Nullable LifetimeId only) {
    this.loader = loader;
    Scope loaded = scope.at(Math.min(scope.playhead(), recording.duration()));
    for (RecordedProcess process : recording.processes(loaded)) {
      if (only == null || only.process() == process.number) {
        ProcessFeed feed = ProcessFeed.of(recording.histories(), process, loaded, only);
        chunks += feed.chunksLeft();
        feeds.add(feed);
      }
    }
    this.recording = recording.retain();
  }

  /** The next step, or null after the last. It reports to the progress before each chunk. */
  public @Nullable TimelineEvent next(Progress progress) {
    for (ProcessFeed feed = feeds.poll(); feed != null; feed = feeds.poll()) {
      TimelineEvent event = feed.poll();
      if (event != null) {
        feeds.add(feed);
        return event;
      }
      if (feed.chunksLeft() > 0) {
        progress.report((double) chunksRead++ / chunks);
        ProcessFeed empty = feed;
        feeds.add(loader.query(current -> empty.readChunk()));
      }
    }
    return null;
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      recording.release();
    }
  }
}
