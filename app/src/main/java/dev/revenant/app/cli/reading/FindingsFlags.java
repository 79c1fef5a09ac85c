package dev.revenant.app.cli.reading;

import dev.revenant.app.cli.terminal.ExitStatus;
import dev.revenant.storage.report.FailOn;
import dev.revenant.storage.report.Report;
import dev.revenant.storage.suppress.Suppressions;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that decide which findings count. */
public final class FindingsFlags {
  @Option(
      names = "--fail-on",
      paramLabel = "hits|leaks|none",
      description =
          "What gives exit status 3; leaks includes hits. Default: hits, but none for report.")
  private FailOn failOn;

  @Option(
      names = "--suppressions",
      paramLabel = "FILE",
      description = "Leave out the findings that this file lists.")
  private @Nullable Path file;

  public FindingsFlags(FailOn usual) {
    failOn = usual;
  }

  public @Nullable Path suppressionsFile() {
    return file;
  }

  public Suppressions suppressions() throws IOException {
    return file == null ? Suppressions.NONE : Suppressions.read(file);
  }

  public int status(boolean hits, boolean leaks, int otherwise) {
    return failOn.isMetBy(hits, leaks) ? ExitStatus.FINDINGS : otherwise;
  }

  public int status(Report report, int otherwise) {
    return failOn.isMetBy(report) ? ExitStatus.FINDINGS : otherwise;
  }
}
