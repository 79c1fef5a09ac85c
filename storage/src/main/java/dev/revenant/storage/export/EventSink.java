package dev.revenant.storage.export;

import dev.revenant.storage.model.recording.TimelineEvent;
import java.io.IOException;

/** Writes events in one format, as they come. */
sealed interface EventSink permits CsvSink, JsonLinesSink, PerfettoSink {
  default void begin() throws IOException {}

  void write(TimelineEvent event) throws IOException;

  /** Writes what follows the last event, and flushes. */
  void end() throws IOException;
}
