package dev.revenant.app.cli.reading;

import dev.revenant.storage.trace.TraceException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
  @Nullable Path fileMadeFrom(Path trace) throws IOException {
    Path file = output;
    if (file == null || file.toString().equals("-")) {
      return null;
    }
    if (Files.exists(file) && Files.exists(trace) && Files.isSameFile(file, trace)) {
      throw TraceException.cannot("write", file, "it is the trace that is being read");
    }
    overwrite.check(file);
    return file;
  }
}
