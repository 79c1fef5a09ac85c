package dev.revenant.app.cli.recording;

import static dev.revenant.agent.options.Option.FAIL_TESTS;
import static dev.revenant.agent.options.Option.SUPPRESSIONS;

import dev.revenant.agent.options.AgentOptions;
import dev.revenant.agent.options.ByteSize;
import dev.revenant.app.cli.reading.FindingsFlags;
import dev.revenant.app.cli.reading.OverwriteFlag;
import dev.revenant.app.cli.terminal.Output;
import dev.revenant.app.session.SessionSettings;
import dev.revenant.storage.report.FailOn;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that every command that records has. */
final class RecordingFlags {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "TRACE",
      description = "The trace to write. Default: revenant-DATE-TIME-PID.zombies.")
  private @Nullable Path output;

  @Mixin private OverwriteFlag overwrite = new OverwriteFlag();

  @Option(
      names = "--max-size",
      paramLabel = "SIZE",
      description = "Past this size, such as 2g, let go of old histories that had no hit.")
  private @Nullable String maxSize;

  @Mixin private FindingsFlags findings = new FindingsFlags(FailOn.HITS);

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command = CommandSpec.create();

  /** Records as the flags say, prints the report, and returns the exit status. */
  int record(TerminalRecording recording, TerminalRecording.Start start, Output reportTo)
      throws IOException {
    return recording.run(start, settings(), findings, reportTo);
  }

  FindingsFlags findings() {
    return findings;
  }

  SessionSettings settings() throws IOException {
    Path trace = output == null ? freshName() : output;
    overwrite.check(trace);
    AgentOptions options = AgentFlags.read(command);
    Path known = findings.suppressionsFile();
    if (known != null && !options.get(FAIL_TESTS).orElse("off").equals("off")) {
      options = options.with(SUPPRESSIONS, known.toAbsolutePath().toString());
    }
    return new SessionSettings(options, trace, overwrite.isGiven(), maxBytes());
  }

  private long maxBytes() {
    try {
      // To a session 0 means no limit, but whoever types it must hear that it is too small.
      return maxSize == null ? 0 : Math.max(1, ByteSize.parse(maxSize));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("max-size: " + e.getMessage(), e);
    }
  }

  private static Path freshName() {
    String now =
        LocalDateTime.now(ZoneId.systemDefault())
            .format(DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT));
    return Path.of("revenant-" + now + "-" + ProcessHandle.current().pid() + ".zombies");
  }
}
