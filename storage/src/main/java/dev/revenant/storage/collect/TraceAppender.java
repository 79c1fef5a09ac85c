package dev.revenant.storage.collect;

import dev.revenant.agent.trim.SizeLimit;
import dev.revenant.agent.wire.Note;
import dev.revenant.agent.wire.NoteWriter;
import dev.revenant.agent.wire.stream.Frame;
import dev.revenant.storage.trace.LiveTrace;
import dev.revenant.storage.trace.TraceException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Appends frames to the trace, keeps it within its limit, and tells each trouble once. */
final class TraceAppender {
  private final LiveTrace trace;
  private final CollectorListener listener;
  private final @Nullable SizeLimit limit;
  private final Set<String> warnings = ConcurrentHashMap.newKeySet();
  private final AtomicBoolean over = new AtomicBoolean();

  TraceAppender(CollectorSettings settings, CollectorListener listener) throws TraceException {
    this.trace = LiveTrace.create(settings.trace(), settings.replace());
    this.listener = listener;
    this.limit =
        settings.maxBytes() == 0
            ? null
            : SizeLimit.enforce(
                trace, settings.maxBytes(), this::warn, TraceAppender::startTrimming);
  }

  LiveTrace trace() {
    return trace;
  }

  CollectorListener listener() {
    return listener;
  }

  void append(Frame frame) throws TraceException {
    trace.append(frame);
    if (limit != null) {
      limit.grewBy(frame);
    }
  }

  /** Says something in a process's name. */
  void append(int process, List<Note> notes) throws TraceException {
    NoteWriter payload = new NoteWriter();
    notes.forEach(payload::write);
    append(Frame.pack(Frame.Kind.NOTES, process, false, payload.drain()));
  }

  void warn(String message) {
    if (warnings.add(message)) {
      listener.warning(message);
    }
  }

  void fail(TraceException failure) {
    if (!over.getAndSet(true)) {
      listener.failed(failure.getMessage() + "; the recording has stopped");
    }
  }

  void awaitTrim() throws InterruptedException {
    if (limit != null) {
      limit.finish();
    }
  }

  void finish() {
    try {
      trace.finish();
      over.set(true);
    } catch (TraceException e) {
      fail(e);
    }
  }

  private static Thread startTrimming(Runnable work) {
    Thread thread = new Thread(work, "revenant-trim");
    thread.setDaemon(true);
    thread.start();
    return thread;
  }
}
