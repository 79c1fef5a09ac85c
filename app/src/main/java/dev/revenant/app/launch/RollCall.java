package dev.revenant.app.launch;

import dev.revenant.storage.db.ScratchFolder;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.UUID;

/**
 * Finds the JVMs under a command that were not recorded. One that is too old for the agent, or
 * refuses to start with it, runs none of our code, so each is told to leave HotSpot's own log.
 */
public final class RollCall implements AutoCloseable {
  /** Others may add files, as a command may change its user, but cannot list or delete them. */
  private static final int DROP_BOX = 01733;

  private final ScratchFolder folder = ScratchFolder.create();
  private final String prefix = UUID.randomUUID().toString().substring(0, 13) + "-";
  private final Set<Long> recorded;

  /** The set gets the id of each process that connects. */
  public RollCall(Set<Long> recorded) throws IOException {
    this.recorded = recorded;
    try {
      Files.setAttribute(folder.path(), "unix:mode", DROP_BOX);
    } catch (IOException | UnsupportedOperationException e) {
      // This file system has no modes.
    }
  }

  /** Every HotSpot since Java 8 knows these. */
  List<String> jvmFlags() {
    return List.of(
        "-XX:+UnlockDiagnosticVMOptions",
        "-XX:+LogVMOutput",
        "-XX:LogFile=" + folder.path().resolve(prefix + "%p"),
        "-XX:-UnlockDiagnosticVMOptions");
  }

  /** The JVMs that were meant to run a program and never connected, oldest first. */
  public List<JvmLog> unrecorded() throws IOException {
    List<JvmLog> logs = new ArrayList<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder.path(), prefix + "pid*")) {
      for (Path file : files) {
        long pid = Long.parseLong(file.toString().replaceFirst("(?s).*pid", ""));
        if (!recorded.contains(pid)) {
          logs.add(JvmLog.read(pid, file));
        }
      }
    }
    logs.removeIf(JvmLog::hadNoProgram);
    logs.sort(Comparator.comparingLong(JvmLog::epochMillis));
    return logs;
  }

  @Override
  public void close() {
    folder.close();
  }
}
