package dev.revenant.agent.send;

import dev.revenant.agent.options.AgentOptions;
import dev.revenant.agent.options.ByteSize;
import dev.revenant.agent.options.Option;
import dev.revenant.agent.wire.stream.Control;
import dev.revenant.agent.wire.stream.Frame;
import java.io.File;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;

/** Where frames go: a collector or a file. */
public sealed interface Destination permits CollectorSocket, FileDestination {
  /** Hears what comes back from a destination. */
  interface Listener {
    void received(Control control);

    /** Nothing more can be sent. */
    void lost(String reason);

    /** The size limit cannot be kept, so the recording should end. */
    void full(String reason);
  }

  /** Opens the destination that the options name. The exception's message is fit for the user. */
  static Destination open(AgentOptions options) throws IOException {
    if (options.get(Option.PORT).isPresent()) {
      return CollectorSocket.connect(
          options.get(Option.HOST).orElse(""),
          Integer.parseInt(options.get(Option.PORT).orElseThrow()),
          options.get(Option.TOKEN).orElse(""),
          options.get(Option.TRACE).map(File::new));
    }
    if (options.get(Option.HOST).isPresent() || options.get(Option.TOKEN).isPresent()) {
      throw new IOException("host and token need a port");
    }
    return FileDestination.create(
        options.get(Option.FILE).orElse("revenant-%p.zombies"),
        ByteSize.parse(options.get(Option.MAX_SIZE).orElse("0")));
  }

  /** The process number to put on frames. */
  int process();

  /** The absolute path of the trace, where this JVM can read it. */
  default Optional<Path> trace() {
    try {
      return traceFile().filter(File::isFile).map(file -> file.toPath().toAbsolutePath());
    } catch (InvalidPathException notInThisLocale) {
      return Optional.empty();
    }
  }

  /** What it writes to, if that is known. */
  Optional<File> traceFile();

  void listen(Listener listener);

  /** Writes a frame. The exception's message is fit for the user. */
  void write(Frame frame) throws IOException;

  /** Why events are lost when it does not keep up, as a clause. */
  String slowness();

  /** Waits until the trace is within its size limit. */
  default void awaitTrim() throws InterruptedException {}

  /** Ends a write that is hung, where that can be done without waiting. */
  default void abort() {}

  /**
   * Lets go of the socket or file. Only the thread that writes may call it.
   *
   * @param whole whether everything was written
   */
  void close(boolean whole);
}
