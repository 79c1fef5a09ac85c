package dev.revenant.agent.trim;

import dev.revenant.agent.wire.stream.Frame;
import dev.revenant.agent.wire.stream.StreamHeader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.function.Supplier;

/** A trace file that is being written. Trimming replaces the file with a new edition. */
public class GrowingTrace {
  /** Completes the next edition's file, or returns false to abandon it. */
  interface Completion {
    boolean complete(long length) throws IOException;
  }

  private final Supplier<Path> path;
  private OutputStream out;
  private int edition;
  private long length = StreamHeader.LENGTH;
  private boolean finished;

  /**
   * The stream has had the header. The path is no link, since a trim would replace that. Only a
   * trim asks for it: in the POSIX locale, not every file that can be written has a path.
   */
  public GrowingTrace(Supplier<Path> path, OutputStream out) {
    this.path = path;
    this.out = out;
  }

  /** Returns once the operating system has the frame, so that no crash of a JVM can lose it. */
  public synchronized void append(Frame frame) throws IOException {
    try {
      out.write(frame.stored());
      length += frame.stored().length;
      notifyAll();
    } catch (IOException e) {
      abandon();
      throw e;
    }
  }

  /** Marks the trace as closed in good order, unless writing has failed before. */
  public synchronized void finish() throws IOException {
    if (!finished) {
      append(Frame.end());
      finished = true;
      out.close();
    }
  }

  /** Leaves the trace without its end mark. */
  public final synchronized void abandon() {
    closeQuietly(out);
    finished = true;
    notifyAll();
  }

  protected final Path path() {
    return path.get();
  }

  protected final synchronized int edition() {
    return edition;
  }

  /** The bytes of this edition that hold whole frames. */
  protected final synchronized long length() {
    return length;
  }

  protected final synchronized boolean isFinished() {
    return finished;
  }

  /** Where the next edition is prepared: beside the trace, so that one rename can replace it. */
  final Path draft() {
    return path().resolveSibling(path().getFileName() + ".trimming");
  }

  /** Holds back all writers while the draft is completed and takes the trace's place. */
  final synchronized boolean replaceWithDraft(Completion completion) throws IOException {
    if (finished || !completion.complete(length)) {
      return false;
    }
    long newLength = Files.size(draft());
    OutputStream next = Files.newOutputStream(draft(), StandardOpenOption.APPEND);
    try {
      Files.move(draft(), path(), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      closeQuietly(next);
      throw e;
    }
    closeQuietly(out);
    out = next;
    length = newLength;
    edition++;
    notifyAll();
    return true;
  }

  protected static void closeQuietly(OutputStream stream) {
    try {
      stream.close();
    } catch (IOException e) {
      // Either its bytes are no longer needed, or an earlier failure is being reported.
    }
  }
}
