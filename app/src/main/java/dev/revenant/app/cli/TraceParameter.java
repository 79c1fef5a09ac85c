package dev.revenant.app.cli;

import dev.revenant.storage.store.Store;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Parameters;

/** The trace that a command reads. */
final class TraceParameter {
  @Parameters(paramLabel = "TRACE", description = "A .zombies file.")
  private Path path = Path.of("");

  Path path() {
    return path;
  }

  static Store load(Path trace) throws IOException {
    try (Terminal.Meter meter = new Terminal.Meter("loading")) {
      return Store.load(trace, meter);
    }
  }
}
