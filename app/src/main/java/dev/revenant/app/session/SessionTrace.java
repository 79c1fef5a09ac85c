package dev.revenant.app.session;

import dev.revenant.agent.options.AgentOptions;
import dev.revenant.agent.options.Option;
import dev.revenant.storage.collect.Collector;
import dev.revenant.storage.collect.CollectorListener;
import dev.revenant.storage.collect.CollectorSettings;
import dev.revenant.storage.db.ScratchFolder;
import dev.revenant.storage.store.Store;
import dev.revenant.storage.trace.TraceException;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A session's collector, and the files that go with it. */
final class SessionTrace {
  private final Collector collector;
  private final Path trace;
  private final ScratchFolder scratch;
  private @Nullable Store store;
  private boolean closed;

  SessionTrace(
      SessionSettings settings,
      UnaryOperator<CollectorSettings> connection,
      ScratchFolder scratch,
      CollectorListener listener)
      throws IOException {
    Path chosen = settings.trace();
    this.trace = chosen == null ? scratch.path().resolve("recording.zombies") : chosen;
    this.scratch = scratch;
    CollectorSettings writing =
        CollectorSettings.writingTo(trace)
            .replacing(settings.overwrite())
            .trimmedTo(settings.maxBytes());
    this.collector = Collector.start(connection.apply(writing), listener);
  }

  Collector collector() {
    return collector;
  }

  Path path() {
    return trace;
  }

  /** The options, with those that lead an agent to this collector. */
  AgentOptions addressed(AgentOptions options) {
    InetAddress address = collector.address().getAddress();
    return options
        .with(Option.HOST, address.isAnyLocalAddress() ? "HOST" : address.getHostAddress())
        .with(Option.PORT, Integer.toString(collector.address().getPort()))
        .with(Option.TOKEN, collector.token());
  }

  synchronized Store store() throws IOException {
    if (closed) {
      throw new IOException("the recording is closed");
    }
    if (store == null) {
      store = Store.follow(collector.trace());
    }
    return store;
  }

  /** The copy takes the target's place only once it is whole. */
  void saveAs(Path target) throws IOException {
    if (Files.isDirectory(target)) {
      throw TraceException.cannot("write", target, "it is a folder");
    }
    Path part = target.resolveSibling(".revenant-" + UUID.randomUUID() + ".part");
    try {
      if (!Files.exists(target) || !Files.isSameFile(trace, target)) {
        Files.copy(trace, part);
        Files.move(part, target, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      part.toFile().delete();
      throw TraceException.cannot("write", target, e);
    }
  }

  /** For a session that never began: its empty trace would only block the next attempt. */
  void discard() {
    collector.close();
    trace.toFile().delete();
  }

  synchronized void close() {
    closed = true;
    if (store != null) {
      store.close();
    }
    scratch.close();
  }
}
