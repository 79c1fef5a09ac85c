package dev.revenant.storage.trace;

import dev.revenant.agent.wire.stream.Frame;
import dev.revenant.agent.wire.stream.StreamHeader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Set;

/**
 * A trace file that is being written, which a store can follow. Trimming replaces the file with a
 * new edition.
 */
public final class LiveTrace {
  /**
   * What a follower may rely on.
   *
   * @param length the bytes of this edition that hold whole frames
   * @param connected the processes that may still send frames
   * @param finished whether nothing more will be written
   */
  public record State(int edition, long length, Set<Integer> connected, boolean finished) {}

  /** One edition, open for reading, and how it stood when it was opened. */
  public record Edition(TraceFile file, State state) {}

  /** Completes the next edition's file, or returns false to abandon it. */
  interface Completion {
    boolean complete(long length) throws IOException;
  }

  private final Path path;
  private final Path realPath;
  private OutputStream out;
  private int edition;
  private long length = StreamHeader.LENGTH;
  private Set<Integer> connected = Set.of();
  private boolean finished;

  private LiveTrace(Path path, Path realPath, OutputStream out) {
    this.path = path;
    this.realPath = realPath;
    this.out = out;
  }

  public static LiveTrace create(Path path, boolean replace) throws TraceException {
    if (Files.isDirectory(path)) {
      throw TraceException.cannot("write", path, "it is a folder");
    }
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw TraceException.cannot("write", path, "it is not a regular file");
    }
    OutputStream out = null;
    try {
      out =
          replace
              ? Files.newOutputStream(path)
              : Files.newOutputStream(path, StandardOpenOption.CREATE_NEW);
      out.write(StreamHeader.bytes());
      return new LiveTrace(path, path.toRealPath(), out);
    } catch (IOException e) {
      if (out != null) {
        abandon(out);
        // Left behind, the stub would make the next attempt fail as an overwrite.
        path.toFile().delete();
      }
      throw TraceException.cannot("write", path, e);
    }
  }

  /** Returns once the operating system has the frame, so that no crash of a JVM can lose it. */
  public synchronized void append(Frame frame) throws TraceException {
    try {
      out.write(frame.stored());
      length += frame.stored().length;
      notifyAll();
    } catch (IOException e) {
      throw fail(e);
    }
  }

  public synchronized void setConnected(Set<Integer> processes) {
    connected = Set.copyOf(processes);
    notifyAll();
  }

  /** Marks the trace as closed in good order, unless writing has failed before. */
  public synchronized void finish() throws TraceException {
    if (finished) {
      return;
    }
    append(Frame.end());
    finished = true;
    try {
      out.close();
    } catch (IOException e) {
      throw fail(e);
    }
  }

  public synchronized State state() {
    return new State(edition, length, connected, finished);
  }

  public synchronized void awaitChange(State known) throws InterruptedException {
    while (state().equals(known)) {
      wait();
    }
  }

  public synchronized Edition open() throws TraceException {
    return new Edition(TraceFile.open(realPath), state());
  }

  /** Where the next edition is prepared: beside the trace, so that one rename can replace it. */
  Path draft() {
    return realPath.resolveSibling(realPath.getFileName() + ".trimming");
  }

  /** Holds back all writers while the draft is completed and takes the trace's place. */
  synchronized boolean replaceWithDraft(Completion completion) throws IOException {
    if (finished || !completion.complete(length)) {
      return false;
    }
    long newLength = Files.size(draft());
    OutputStream next = Files.newOutputStream(draft(), StandardOpenOption.APPEND);
    try {
      Files.move(draft(), realPath, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      abandon(next);
      throw e;
    }
    abandon(out);
    out = next;
    length = newLength;
    edition++;
    notifyAll();
    return true;
  }

  Path path() {
    return realPath;
  }

  private TraceException fail(IOException cause) {
    abandon(out);
    finished = true;
    notifyAll();
    return TraceException.cannot("write", path, cause);
  }

  private static void abandon(OutputStream stream) {
    try {
      stream.close();
    } catch (IOException e) {
      // Either its bytes are no longer needed, or an earlier failure is being reported.
    }
  }
}
