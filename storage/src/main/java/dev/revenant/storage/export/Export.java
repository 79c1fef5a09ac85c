package dev.revenant.storage.export;

import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.recording.Progress;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.model.recording.TimelineEvent;
import dev.revenant.storage.query.EventFeed;
import dev.revenant.storage.store.Store;
import dev.revenant.storage.trace.TraceException;
import dev.revenant.storage.trace.WholeFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The events to export, and the format.
 *
 * @param lifetime the one object whose events in the scope are wanted, or null for all
 */
public record Export(ExportFormat format, Scope scope, @Nullable LifetimeId lifetime) {
  /**
   * Writes a file, which replaces an existing one only once it is whole, and returns the number of
   * events. The exception's message is for the user.
   */
  public long writeTo(Store store, Path file, Progress progress) throws IOException {
    boolean isFile = !Files.exists(file) || Files.isRegularFile(file);
    if (format == ExportFormat.H2 && isFile && !file.toString().endsWith(".mv.db")) {
      throw TraceException.cannot("write", file, "H2 opens only files whose names end in .mv.db");
    }
    return WholeFile.write(file, out -> writeTo(store, out, progress));
  }

  /** Writes to a stream, leaves it open, and returns the number of events. */
  public long writeTo(Store store, OutputStream out, Progress progress) throws IOException {
    long count =
        switch (format) {
          case PERFETTO -> feed(store, new PerfettoSink(out, store, this), progress);
          case CSV -> feed(store, new CsvSink(out), progress);
          case JSONL -> feed(store, new JsonLinesSink(out), progress);
          case H2 -> new DatabaseCopy(store, this, progress).writeTo(out);
        };
    progress.report(1);
    return count;
  }

  private long feed(Store store, EventSink sink, Progress progress) throws IOException {
    long count = 0;
    try (EventFeed feed = store.events(scope, lifetime)) {
      sink.begin();
      for (TimelineEvent event = feed.next(progress); event != null; event = feed.next(progress)) {
        sink.write(event);
        count++;
      }
    }
    sink.end();
    return count;
  }
}
