package dev.revenant.app.cli.recording;

import dev.revenant.app.cli.terminal.Terminal;
import dev.revenant.app.session.DaemonThreads;
import dev.revenant.storage.model.HitId;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/**
 * The threads that {@code --on-hit suspend} has parked. Standard input may belong to the program,
 * so each has a temporary file, and {@code revenant resume} lets it go on by deleting that file.
 */
final class ResumePrompt implements AutoCloseable {
  private static final String PREFIX = "revenant-suspended-";
  private static final int POLL_MILLIS = 100;

  private final Map<HitId, Path> markers = new ConcurrentHashMap<>();
  private final boolean readsEnter = Terminal.isInteractive();

  void add(HitId hit, long pid) {
    String command = "run 'revenant resume " + pid + "'";
    try {
      long owner = ProcessHandle.current().pid();
      markers.put(hit, Files.createTempFile(PREFIX + pid + "-", "-" + owner));
      Terminal.tell(
          "a thread of process "
              + pid
              + " is suspended; to let it go on, "
              + (readsEnter ? "press Enter or " + command : command));
    } catch (IOException e) {
      Terminal.tell("a suspended thread cannot be resumed from here: " + e.getMessage());
    }
  }

  /** Forgets the threads of a process that has left the recording. */
  void drop(int process) {
    markers.forEach(
        (hit, marker) -> {
          if (hit.process() == process) {
            marker.toFile().delete();
          }
        });
  }

  /** Starts to watch for the user's requests. */
  void resumeWith(Consumer<HitId> resume) {
    DaemonThreads.start(
        "resume",
        () -> {
          while (true) {
            Thread.sleep(POLL_MILLIS);
            boolean all = !markers.isEmpty() && enterWasPressed();
            markers.forEach(
                (hit, marker) -> {
                  if (all ? marker.toFile().delete() : Files.notExists(marker)) {
                    markers.remove(hit);
                    resume.accept(hit);
                  }
                });
          }
        });
  }

  /** It never blocks in a read, which would take the program's next line of input. */
  private boolean enterWasPressed() {
    try {
      int typed = readsEnter ? System.in.available() : 0;
      return typed > 0 && System.in.read(new byte[typed]) > 0;
    } catch (IOException e) {
      return false;
    }
  }

  /** Asks the user's recordings to resume, and returns for how many threads. The pid is a glob. */
  static int request(String pid) throws IOException {
    Path folder = Path.of(System.getProperty("java.io.tmpdir"));
    int resumed = 0;
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, PREFIX + pid + "-*")) {
      for (Path marker : files) {
        if (marker.toFile().delete() && ownerIsAlive(marker.toString())) {
          resumed++;
        }
      }
    }
    return resumed;
  }

  private static boolean ownerIsAlive(String marker) {
    String owner = marker.substring(marker.lastIndexOf('-') + 1);
    return owner.matches("[0-9]{1,18}") && ProcessHandle.of(Long.parseLong(owner)).isPresent();
  }

  @Override
  public void close() {
    markers.values().forEach(marker -> marker.toFile().delete());
  }
}
