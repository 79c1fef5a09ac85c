package dev.revenant.app.cli.reading;

import dev.revenant.storage.trace.TraceException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** No command replaces a file unless it is told to. */
public final class OverwriteFlag {
  @Option(names = "--overwrite", description = "Replace the output file if it exists.")
  private boolean given;

  public boolean isGiven() {
    return given;
  }

  public void check(Path output) throws IOException {
    if (Files.isDirectory(output)) {
      throw TraceException.cannot("write", output, "it is a folder");
    }
    if (!given && Files.isRegularFile(output)) {
      throw TraceException.cannot("write", output, "it already exists; --overwrite replaces it");
    }
  }
}
