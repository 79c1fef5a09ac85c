package dev.revenant.app.cli.reading;

import dev.revenant.storage.trace.TraceException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Where a report or an export goes. */
final class OutputFlags {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "The file to write. Default: standard output.")
  private @Nullable Path output;

  @Mixin private OverwriteFlag overwrite = new OverwriteFlag();

  /** A file that may be written, or null for standard output. */
  @Nullable Path fileMadeFrom(List<Path> traces) throws IOException {
    Path file = output;
    if (file == null || file.toString().equals("-")) {
      return null;
    }
    check(file, traces);
    return file;
  }

  /** Refuses a file that may not be written. */
  void check(Path file, List<Path> traces) throws IOException {
    for (Path trace : traces) {
      if (Files.exists(file) && Files.exists(trace) && Files.isSameFile(file, trace)) {
        throw TraceException.cannot("write", file, "it is the trace that is being read");
      }
    }
    overwrite.check(file);
  }
}
