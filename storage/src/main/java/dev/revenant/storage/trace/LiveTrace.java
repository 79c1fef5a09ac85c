package dev.revenant.storage.trace;

import dev.revenant.agent.trim.GrowingTrace;
import dev.revenant.agent.wire.stream.Frame;
import dev.revenant.agent.wire.stream.StreamHeader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;

/** A trace that a collector is writing, which a store can follow. */
public final class LiveTrace extends GrowingTrace {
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

  private final Path named;
  private Set<Integer> connected = Set.of();

  private LiveTrace(Path named, Path real, OutputStream out) {
    super(() -> real, out);
    this.named = named;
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
        closeQuietly(out);
        // Left behind, the stub would make the next attempt fail as an overwrite.
        path.toFile().delete();
      }
      throw TraceException.cannot("write", path, e);
    }
  }

  @Override
  public synchronized void append(Frame frame) throws TraceException {
    try {
      super.append(frame);
    } catch (IOException e) {
      throw TraceException.cannot("write", named, e);
    }
  }

  public synchronized void setConnected(Set<Integer> processes) {
    connected = Set.copyOf(processes);
    notifyAll();
  }

  @Override
  public synchronized void finish() throws TraceException {
    try {
      super.finish();
    } catch (TraceException e) {
      throw e;
    } catch (IOException e) {
      throw TraceException.cannot("write", named, e);
    }
  }

  public synchronized State state() {
    return new State(edition(), length(), connected, isFinished());
  }

  public synchronized void awaitChange(State known) throws InterruptedException {
    while (state().equals(known)) {
      wait();
    }
  }

  public synchronized Edition open() throws TraceException {
    return new Edition(TraceFile.open(path()), state());
  }
}
