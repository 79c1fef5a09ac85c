package dev.revenant.agent.send;

import dev.revenant.agent.trim.GrowingTrace;
import dev.revenant.agent.trim.SizeLimit;
import dev.revenant.agent.wire.stream.Control;
import dev.revenant.agent.wire.stream.Frame;
import dev.revenant.agent.wire.stream.StreamHeader;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A trace file that the agent writes itself, or a pipe that leads to one. */
final class FileDestination implements Destination {
  private final File file;
  private final @Nullable SizeLimit limit;
  private volatile @Nullable Listener listener;

  /** Null until a pipe's first frame, since opening one waits for its reader. */
  private @Nullable GrowingTrace trace;

  private FileDestination(File file, long maxBytes) throws IOException {
    this.file = file;
    if (!file.isFile() && maxBytes > 0) {
      throw new IOException("max-size needs a regular file");
    }
    if (maxBytes > 0) {
      // On Windows, only a file that is opened in this way can be replaced meanwhile.
      trace = begin(Files.newOutputStream(file.toPath()));
      limit =
          SizeLimit.enforce(trace, maxBytes, this::full, work -> AgentThread.start("trim", work));
    } else {
      trace = file.isFile() ? begin(new FileOutputStream(file)) : null;
      limit = null;
    }
  }

  /**
   * Where the name is taken, as by another fork of one build, the process id is added to it.
   *
   * @param maxBytes the size past which old histories are trimmed, or 0 for no limit
   */
  static FileDestination create(String pattern, long maxBytes) throws IOException {
    String pid = Long.toString(ProcessHandle.current().pid());
    String wanted = pattern.replace("%p", pid);
    try {
      File file = new File(wanted);
      if (file.isDirectory()) {
        throw new IOException("it is a folder");
      }
      boolean isPipe = file.exists() && !file.isFile();
      for (int attempt = 0; !isPipe && !file.createNewFile(); attempt++) {
        String suffix = "-" + pid + (attempt == 0 ? "" : "-" + attempt);
        file = new File(wanted.replaceFirst("(\\.zombies)?$", suffix + "$1"));
      }
      if (!file.equals(new File(wanted))) {
        Console.tell(wanted + " exists; recording to " + file);
      }
      return new FileDestination(file, maxBytes);
    } catch (IOException e) {
      throw cannotWrite(wanted, e);
    }
  }

  @Override
  public int process() {
    return 1;
  }

  @Override
  public Optional<File> traceFile() {
    return Optional.of(file);
  }

  @Override
  public void listen(Listener listener) {
    this.listener = listener;
  }

  @Override
  public void write(Frame frame) throws IOException {
    try {
      if (trace == null) {
        trace = begin(new FileOutputStream(file));
      }
      trace.append(frame);
    } catch (IOException e) {
      throw cannotWrite(file.toString(), e);
    }
    Listener waiting = listener;
    if (frame.wantsReceipt() && waiting != null) {
      waiting.received(new Control(Control.Kind.SAVED, 0));
    }
    if (limit != null) {
      limit.grewBy(frame);
    }
  }

  @Override
  public String slowness() {
    return "the trace could not be written fast enough";
  }

  @Override
  public void awaitTrim() throws InterruptedException {
    if (limit != null) {
      limit.finish();
    }
  }

  @Override
  public void close(boolean whole) {
    try {
      if (trace != null && whole) {
        trace.finish();
      } else if (trace != null) {
        trace.abandon();
      }
    } catch (IOException e) {
      Console.tell(String.valueOf(cannotWrite(file.toString(), e).getMessage()));
    }
    if (limit != null) {
      limit.abandon();
    }
  }

  private GrowingTrace begin(OutputStream out) throws IOException {
    out.write(StreamHeader.bytes());
    return new GrowingTrace(file::toPath, out);
  }

  private void full(String reason) {
    Listener told = listener;
    if (told != null) {
      told.full(reason);
    }
  }

  private static IOException cannotWrite(String name, IOException cause) {
    return new IOException("cannot write " + name + ": " + cause.getMessage(), cause);
  }
}
