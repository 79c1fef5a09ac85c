package dev.revenant.agent.trim;

import dev.revenant.agent.wire.stream.Frame;
import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;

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

  private final GrowingTrace trace;
  private final long maxBytes;
  private final long room;
  private final Consumer<String> warnings;
  private final Thread thread;
  private volatile long threshold;
  private long untrimmable;
  private boolean abridges;
  private boolean closing;

  private SizeLimit(
      GrowingTrace trace,
      long maxBytes,
      Consumer<String> warnings,
      Function<Runnable, Thread> starter) {
    this.trace = trace;
    this.maxBytes = maxBytes;
    this.warnings = warnings;
    // The end mark must fit too.
    room = maxBytes - 2 * Frame.HEADER_LENGTH;
    threshold = room;
    thread = starter.apply(this::run);
  }

  /**
   * Starts to watch the trace.
   *
   * @param warnings hears each time that the limit cannot be kept
   * @param starter starts the thread that trims
   */
  public static SizeLimit enforce(
      GrowingTrace trace,
      long maxBytes,
      Consumer<String> warnings,
      Function<Runnable, Thread> starter) {
    return new SizeLimit(trace, maxBytes, warnings, starter);
  }

  /** To be called after a frame was appended. It slows a writer of events that outruns the trim. */
  public void grewBy(Frame frame) {
    if (isExceeded()) {
      wake();
    }
    if (frame.kind() == Frame.Kind.EVENTS && trace.length() / 2 > threshold) {
      LockSupport.parkNanos(THROTTLE_NANOS_PER_BYTE * frame.stored().length);
    }
  }

  /** Waits for the last trim. */
  public void finish() throws InterruptedException {
    close();
    thread.join();
  }

  /** Gives up any trim that is under way. The trace must be finished. */
  public void abandon() {
    close();
    trace.draft().toFile().delete();
  }

  private synchronized void close() {
    closing = true;
    notifyAll();
  }

  private synchronized void wake() {
    notifyAll();
  }

  private boolean isExceeded() {
    return !trace.isFinished() && trace.length() > threshold;
  }

  private synchronized boolean awaitExcess() {
    while (!closing && !isExceeded()) {
      try {
        wait();
      } catch (InterruptedException e) {
        // Some programs interrupt every thread. This one ends with the trace.
      }
    }
    return isExceeded();
  }

  private void run() {
    while (awaitExcess()) {
      trimOrPostpone(usualRecentBytes());
    }
    // What was alive at the last trim, and raised the threshold, may have ended since.
    trimIfOver(usualRecentBytes());
    // A last collection can end, in a few recent bytes, all that the older part had to keep.
    trimIfOver(0);
    if (!trace.isFinished() && trace.length() > maxBytes) {
      warnings.accept(OUTGROWN);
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
      trim(recent);
      if (isCrowded() && !abridges) {
        abridges = true;
        trim(recent);
      }
      threshold = isCrowded() ? untrimmable / 2 * 3 : room;
      if (untrimmable > maxBytes + PASSING_EXCESS) {
        warnings.accept(OUTGROWN);
      }
    } catch (OutOfMemoryError e) {
      // The program may free its heap again.
      LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
      threshold = trace.length() + maxBytes / 8;
    } catch (IOException e) {
      threshold = trace.length() + Math.max(maxBytes, trace.length() / 2);
      if (!trace.isFinished()) {
        warnings.accept("cannot trim " + trace.path() + ": " + reasonOf(e));
      }
    }
  }

  private boolean isCrowded() {
    return untrimmable / 3 * 4 > room;
  }

  private void trim(long recent) throws IOException {
    try {
      int attempt = 1;
      while (attempt <= ATTEMPTS && !trace.isFinished() && !tryTrim(recent, attempt == ATTEMPTS)) {
        attempt++;
      }
    } finally {
      Files.deleteIfExists(trace.draft());
    }
  }

  /** Returns false if a new hit needs a history that this draft has let go. */
  private boolean tryTrim(long recent, boolean lastAttempt) throws IOException {
    long length = trace.length();
    try (OutputStream out = new BufferedOutputStream(createDraft(), 1 << 16);
        Trim trim = new Trim(trace.path(), out, abridges)) {
      trim.rewrite(
          length - recent, length, (int) Math.min(MOST_SLICES, maxBytes / BYTES_PER_SLICE));
      long rewritten = Files.size(trace.draft());
      trim.copyUpTo(trace.length());
      // Without this, a power cut soon after the rename could leave an empty trace.
      try (FileOutputStream draft = new FileOutputStream(trace.draft().toFile(), true)) {
        draft.getFD().sync();
      }
      trim.copyUpTo(trace.length());
      boolean replaced = trace.replaceWithDraft(end -> trim.copyUpTo(end) || lastAttempt);
      untrimmable = replaced ? rewritten : untrimmable;
      return replaced;
    }
  }

  private static String reasonOf(IOException e) {
    String reason = e instanceof FileSystemException refusal ? refusal.getReason() : e.getMessage();
    return reason != null
        ? reason
        : e instanceof AccessDeniedException ? "permission denied" : e.toString();
  }

  private OutputStream createDraft() throws IOException {
    Files.deleteIfExists(trace.draft());
    Path draft = Files.createFile(trace.draft());
    PosixFileAttributeView posix =
        Files.getFileAttributeView(trace.path(), PosixFileAttributeView.class);
    if (posix != null) {
      Files.setPosixFilePermissions(draft, posix.readAttributes().permissions());
    }
    return Files.newOutputStream(draft);
  }
}
