package dev.revenant.app.cli.reading;

import dev.revenant.app.cli.terminal.Terminal;
import dev.revenant.storage.store.Store;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Parameters;

/** The trace that a command reads. */
public final class TraceParameter {
  @Parameters(index = "0", paramLabel = "TRACE", description = "A .zombies file.")
  private Path path = Path.of("");

  public Path path() {
    return path;
  }

  public static Store load(Path trace) throws IOException {
    try (Terminal.Meter meter = new Terminal.Meter("loading")) {
      return Store.load(trace, meter);
    }
  }
}
