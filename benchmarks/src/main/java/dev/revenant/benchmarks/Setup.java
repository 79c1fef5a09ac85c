package dev.revenant.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.revenant.storage.db.ScratchFolder;
import dev.revenant.storage.model.recording.Progress;
import dev.revenant.storage.model.recording.Summary;
import dev.revenant.storage.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One way to run a program.
 *
 * @param record the flags of {@code revenant record}, or null to run without it
 */
record Setup(String name, @Nullable List<String> record, List<String> jvmFlags) {
  private static final String NO_DETECTOR = "-Dio.netty.leakDetection.level=disabled";

  static final Setup BARE = new Setup("bare", null, List.of(NO_DETECTOR));
  static final Setup PARANOID =
      new Setup("PARANOID", null, List.of("-Dio.netty.leakDetection.level=paranoid"));
  static final Setup ARROW_DEBUG =
      new Setup("debug allocator", null, List.of("-Darrow.memory.debug.allocator=true"));
  static final Setup REVENANT = recording("revenant");
  static final Setup WALKED = recording("--stacks walk", "--stacks", "walk");
  static final Setup SAMPLED = recording("--sample 128", "--sample", "128");

  /** What a run printed and, where it was recorded, the trace's figures. */
  record Outcome(String output, String trace) {}

  static Setup recording(String name, String... flags) {
    return new Setup(name, List.of(flags), List.of(NO_DETECTOR));
  }

  Outcome run(Class<?> program, String... arguments) throws IOException, InterruptedException {
    return run(System.getProperty("java.home"), program, arguments);
  }

  Outcome run(String javaHome, Class<?> program, String... arguments)
      throws IOException, InterruptedException {
    try (ScratchFolder folder = ScratchFolder.create()) {
      Path trace = folder.path().resolve("run.zombies");
      Path errors = folder.path().resolve("errors");
      List<String> command = new ArrayList<>();
      if (record != null) {
        command.addAll(List.of("./revenant", "record", "-o", trace.toString()));
        command.addAll(record);
        command.add("--");
      }
      command.addAll(
          List.of(
              Path.of(javaHome, "bin", "java").toString(),
              "--add-opens=java.base/java.nio=ALL-UNNAMED"));
      command.addAll(jvmFlags);
      command.addAll(List.of("-cp", System.getProperty("java.class.path"), program.getName()));
      command.addAll(List.of(arguments));
      Process process = new ProcessBuilder(command).redirectError(errors.toFile()).start();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
      if (process.waitFor() != 0) {
        throw new IOException(program.getSimpleName() + " failed: " + Files.readString(errors));
      }
      return new Outcome(output, record == null ? "" : describe(trace));
    }
  }

  private static String describe(Path trace) throws IOException {
    try (Store store = Store.open(trace)) {
      store.awaitLoaded(Progress.NONE);
      Summary summary = store.summary();
      return String.format(
          Locale.ROOT,
          "%,d events, %d lost, %.1f bytes each",
          summary.events(),
          summary.droppedEvents(),
          (double) Files.size(trace) / summary.events());
    }
  }
}
