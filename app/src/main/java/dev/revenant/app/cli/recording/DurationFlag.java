package dev.revenant.app.cli.recording;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Lets a script end a recording that would otherwise wait for Ctrl-C. */
final class DurationFlag {
  @Option(
      names = "--duration",
      paramLabel = "TIME",
      description = "Stop after this long, such as 30s or 10m. Default: at Ctrl-C.")
  private @Nullable Duration duration;

  TerminalRecording limit(TerminalRecording recording) {
    if (duration != null) {
      recording.stopAfter(duration);
    }
    return recording;
  }
}
