package dev.revenant.storage.collect;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.revenant.agent.wire.Limits;
import dev.revenant.agent.wire.Note;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the hs_err file that a JVM wrote as it crashed. */
final class CrashLog {
  private static final int HEADER_BYTES = 16 << 10;

  /** File systems round times down, the coarsest to this. */
  private static final long CLOCK_SLACK_NANOS = TimeUnit.SECONDS.toNanos(2);

  private static final Pattern FRAME = Pattern.compile("(?m)^# Problematic frame:\\R# (\\S.*)");
  private static final Pattern DETAIL = Pattern.compile("\\A.*\\R#  (\\S.*)");

  private CrashLog() {}

  /** Looks where HotSpot tries to write, in the same order. */
  static Optional<Note.Crashed> of(Note.Started jvm) {
    String usualName = File.separator + "hs_err_pid" + jvm.pid() + ".log";
    return Stream.of(
            jvm.crashLog(),
            jvm.workingFolder() + usualName,
            "/tmp" + usualName,
            System.getProperty("java.io.tmpdir") + usualName)
        .flatMap(name -> read(name, jvm).stream())
        .findFirst();
  }

  /** A file counts only if it is newer than the process and names its id. */
  private static Optional<Note.Crashed> read(String name, Note.Started jvm) {
    try {
      Path file = Path.of(name);
      if (!Files.isRegularFile(file)) {
        return Optional.empty();
      }
      long time = Files.getLastModifiedTime(file).to(TimeUnit.NANOSECONDS) - jvm.epochNanos();
      if (time < -CLOCK_SLACK_NANOS || time > Limits.TIME_NANOS) {
        return Optional.empty();
      }
      try (InputStream in = Files.newInputStream(file)) {
        return causeIn(new String(in.readNBytes(HEADER_BYTES), UTF_8), jvm.pid())
            .map(cause -> new Note.Crashed(Math.max(0, time), file.toString(), cause));
      }
    } catch (IOException | InvalidPathException e) {
      return Optional.empty();
    }
  }

  private static Optional<String> causeIn(String header, long pid) {
    Matcher signal =
        Pattern.compile("(?m)^#  ([^(\r\n]+) \\(.*, pid=" + pid + ", tid=").matcher(header);
    if (!signal.find()) {
      return Optional.empty();
    }
    Matcher detail = DETAIL.matcher(header.substring(signal.end()));
    Matcher frame = FRAME.matcher(header);
    String cause =
        signal.group(1)
            + (detail.find() ? " (" + detail.group(1) + ")" : "")
            + (frame.find() ? " in " + frame.group(1) : "");
    return Optional.of(cause.replaceAll("\\s+", " ").strip());
  }
}
