package dev.revenant.storage.trace;

import dev.revenant.agent.wire.WireException;
import dev.revenant.agent.wire.stream.StreamHeader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;

/** A trace that is open for reading. It may be moved or replaced meanwhile. */
public final class TraceFile implements Closeable {
  // An ordinary channel closes when a thread is interrupted while reading, as cancelled queries
  // are.
  private final AsynchronousFileChannel channel;

  private TraceFile(AsynchronousFileChannel channel) {
    this.channel = channel;
  }

  /** Refuses whatever is not a trace of a known format. One that is cut off is still a trace. */
  public static TraceFile open(Path path) throws TraceException {
    if (Files.isDirectory(path)) {
      throw TraceException.cannot("read", path, "it is a folder, not a trace");
    }
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw TraceException.cannot("read", path, "it is not a regular file");
    }
    try {
      checkHeader(path);
      return new TraceFile(AsynchronousFileChannel.open(path, StandardOpenOption.READ));
    } catch (IOException e) {
      throw TraceException.cannot("read", path, e);
    }
  }

  public long size() throws IOException {
    return channel.size();
  }

  /** Reads from the first frame on. */
  public FrameReader frames() {
    return framesFrom(StreamHeader.LENGTH);
  }

  public FrameReader framesFrom(long position) {
    return new FrameReader(this, position);
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      // Nothing was written, so nothing is lost.
    }
  }

  int read(ByteBuffer target, long position) throws IOException {
    try {
      return channel.read(target, position).get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
    }
  }

  private static void checkHeader(Path path) throws IOException {
    if (Files.size(path) == 0) {
      throw new IOException("it is empty");
    }
    try (InputStream in = Files.newInputStream(path)) {
      StreamHeader.read(in);
    } catch (WireException e) {
      if (e.fault() != WireException.Fault.CUT_OFF) {
        throw e;
      }
    }
  }
}
