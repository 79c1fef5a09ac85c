package dev.revenant.storage.trace;

import dev.revenant.agent.wire.stream.Frame;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** Trims a live trace, on a thread of its own, each time that it outgrows a limit. */
public final class SizeLimit {
  private static final int ATTEMPTS = 3;
  private static final int BYTES_PER_SLICE = 512;
  private static final int MOST_SLICES = 4_096;

  /** About 2 MB a second: slower than a trim, yet no agent takes the collector for hung. */
  private static final long THROTTLE_NANOS_PER_BYTE = 500;

  /** Garbage counts as living until it is collected, so an excess up to this may yet go away. */
  private static final long PASSING_EXCESS = 32 << 20;

  private static final String OUTGROWN =
      "the trace outgrows its size limit: living objects, hits, examples of each leak, stacks and"
          + " thread names are never trimmed, and they alone fill it";

  private final LiveTrace trace;
  private final long maxBytes;
  private final long room;
  private final Consumer<String> warnings;
  private final Thread thread = new Thread(this::run, "revenant-trim");
  private volatile long threshold;
  private long untrimmable;
  private boolean closing;

  private SizeLimit(LiveTrace trace, long maxBytes, Consumer<String> warnings) {
    this.trace = trace;
    this.maxBytes = maxBytes;
    this.warnings = warnings;
    // The end mark must fit too.
    this.room = maxBytes - 2 * Frame.HEADER_LENGTH;
    this.threshold = room;
  }

  public static SizeLimit enforce(LiveTrace trace, long maxBytes, Consumer<String> warnings) {
    SizeLimit limit = new SizeLimit(trace, maxBytes, warnings);
    limit.thread.setDaemon(true);
    limit.thread.start();
    return limit;
  }

  /** To be called after a frame was appended. It slows a writer of events that outruns the trim. */
  public void grewBy(Frame frame) {
    if (isExceeded()) {
      wake();
    }
    if (frame.kind() == Frame.Kind.EVENTS && trace.state().length() / 2 > threshold) {
      LockSupport.parkNanos(THROTTLE_NANOS_PER_BYTE * frame.stored().length);
    }
  }

  /** Waits for the last trim. */
  public void finish() throws InterruptedException {
    synchronized (this) {
      closing = true;
      notifyAll();
    }
    thread.join();
  }

  private synchronized void wake() {
    notifyAll();
  }

  private boolean isExceeded() {
    LiveTrace.State state = trace.state();
    return !state.finished() && state.length() > threshold;
  }

  private synchronized boolean awaitExcess() throws InterruptedException {
    while (!closing && !isExceeded()) {
      wait();
    }
    return isExceeded();
  }

  private void run() {
    try {
      while (awaitExcess()) {
        trimOrPostpone(usualRecentBytes());
      }
      // What was alive at the last trim, and raised the threshold, may have ended since.
      trimIfOver(usualRecentBytes());
      // A last collection can end, in a few recent bytes, all that the older part had to keep.
      trimIfOver(0);
      if (trace.state().length() > maxBytes) {
        warnings.accept(OUTGROWN);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private long usualRecentBytes() {
    return Math.max(maxBytes / 8, Math.min(maxBytes / 2, maxBytes / 4 * 3 - untrimmable));
  }

  private void trimIfOver(long recent) {
    threshold = room;
    if (isExceeded()) {
      trimOrPostpone(recent);
    }
  }

  /** Trims all but that many recent bytes. */
  private void trimOrPostpone(long recent) {
    try {
      try {
        int attempt = 1;
        while (attempt <= ATTEMPTS && !trim(recent, attempt == ATTEMPTS)) {
          attempt++;
        }
      } finally {
        Files.deleteIfExists(trace.draft());
      }
    } catch (IOException e) {
      threshold = trace.state().length() + Math.max(maxBytes, trace.state().length() / 2);
      warnings.accept(TraceException.cannot("trim", trace.path(), e).getMessage());
    }
  }

  /** Returns false if a new hit needs a history that this draft has let go. */
  private boolean trim(long recent, boolean lastAttempt) throws IOException {
    LiveTrace.Edition edition = trace.open();
    long length = edition.state().length();
    try (TraceFile file = edition.file();
        FileChannel draft = createDraft()) {
      OutputStream out = new BufferedOutputStream(Channels.newOutputStream(draft), 1 << 16);
      Trim trim = new Trim(file, out);
      trim.rewrite(
          length - recent, length, (int) Math.min(MOST_SLICES, maxBytes / BYTES_PER_SLICE));
      long rewritten = draft.position();
      trim.copyUpTo(trace.state().length());
      // Without this, a power cut soon after the rename could leave an empty trace.
      draft.force(false);
      if (!trace.replaceWithDraft(end -> trim.copyUpTo(end) || lastAttempt)) {
        return false;
      }
      untrimmable = rewritten;
    }
    threshold = untrimmable / 3 * 4 > room ? untrimmable / 2 * 3 : room;
    if (untrimmable > maxBytes + PASSING_EXCESS) {
      warnings.accept(OUTGROWN);
    }
    return true;
  }

  private FileChannel createDraft() throws IOException {
    Files.deleteIfExists(trace.draft());
    Path draft = Files.createFile(trace.draft());
    PosixFileAttributeView posix =
        Files.getFileAttributeView(trace.path(), PosixFileAttributeView.class);
    if (posix != null) {
      Files.setPosixFilePermissions(draft, posix.readAttributes().permissions());
    }
    return FileChannel.open(draft, StandardOpenOption.WRITE);
  }
}
