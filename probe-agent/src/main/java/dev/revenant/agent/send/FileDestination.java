package dev.revenant.agent.send;

import dev.revenant.agent.wire.stream.Control;
import dev.revenant.agent.wire.stream.Frame;
import dev.revenant.agent.wire.stream.StreamHeader;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A trace file that the agent writes itself. */
final class FileDestination implements Destination {
  private final File file;
  private final FileOutputStream out;
  private volatile @Nullable Listener listener;

  private FileDestination(File file) throws IOException {
    this.file = file;
    out = new FileOutputStream(file);
    out.write(StreamHeader.bytes());
  }

  /** Where the name is taken, as by another fork of one build, the process id is added to it. */
  static FileDestination create(String pattern) throws IOException {
    String pid = Long.toString(ProcessHandle.current().pid());
    String wanted = pattern.replace("%p", pid);
    try {
      File file = new File(wanted);
      if (file.isDirectory()) {
        throw new IOException("it is a folder");
      }
      for (int attempt = 0; !file.createNewFile(); attempt++) {
        String suffix = "-" + pid + (attempt == 0 ? "" : "-" + attempt);
        file = new File(wanted.replaceFirst("(\\.zombies)?$", suffix + "$1"));
      }
      if (!file.equals(new File(wanted))) {
        Console.tell(wanted + " exists; recording to " + file);
      }
      return new FileDestination(file);
    } catch (IOException e) {
      throw cannotWrite(wanted, e);
    }
  }

  @Override
  public int process() {
    return 1;
  }

  @Override
  public Optional<Path> trace() {
    return Optional.of(file.toPath().toAbsolutePath());
  }

  @Override
  public void listen(Listener listener) {
    this.listener = listener;
  }

  @Override
  public void write(Frame frame) throws IOException {
    try {
      out.write(frame.stored());
    } catch (IOException e) {
      throw cannotWrite(file.toString(), e);
    }
    Listener waiting = listener;
    if (frame.wantsReceipt() && waiting != null) {
      waiting.received(new Control(Control.Kind.SAVED, 0));
    }
  }

  @Override
  public void close(boolean whole) {
    try (out) {
      if (whole) {
        out.write(Frame.end().stored());
      }
    } catch (IOException e) {
      Console.tell(String.valueOf(cannotWrite(file.toString(), e).getMessage()));
    }
  }

  private static IOException cannotWrite(String name, IOException cause) {
    return new IOException("cannot write " + name + ": " + cause.getMessage(), cause);
  }
}
