package dev.revenant.benchmarks.programs;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * What {@code revenant hunt} made of a program.
 *
 * @param runs the time of each run, with the loading of its trace
 * @param messages Revenant's own lines
 */
record HuntedProgram(List<Duration> runs, List<String> messages, ReportedFindings findings) {
  private static final String PREFIX = "revenant: ";

  static HuntedProgram of(CompiledProgram program, List<String> flags, List<String> jvmFlags)
      throws IOException, InterruptedException {
    Path launcher = Path.of(System.getProperty("revenant.agent")).resolveSibling("../bin/revenant");
    Path trace = program.folder().resolve("hunt.zombies");
    List<String> command = new ArrayList<>(List.of(launcher.normalize().toString(), "hunt"));
    command.addAll(flags);
    command.addAll(List.of("--overwrite", "-o", trace.toString(), "--"));
    command.addAll(program.command(jvmFlags));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(program.folder().toFile())
            .redirectOutput(program.folder().resolve("hunt.out").toFile());
    builder.environment().putIfAbsent("REVENANT_JAVA_OPTIONS", "-XX:TieredStopAtLevel=1");
    Process hunt = builder.start();
    List<String> lines = new ArrayList<>();
    List<Duration> runs = new ArrayList<>();
    try (BufferedReader errors = hunt.errorReader()) {
      long start = 0;
      for (String line = errors.readLine(); line != null; line = errors.readLine()) {
        lines.add(line);
        if (line.matches(PREFIX + "run \\d+ of .*|Revenant: .*")) {
          if (start != 0) {
            runs.add(Duration.ofNanos(System.nanoTime() - start));
          }
          start = System.nanoTime();
        }
      }
    }
    hunt.waitFor();
    Files.write(program.folder().resolve("hunt.err"), lines);
    List<String> messages =
        lines.stream()
            .filter(line -> line.startsWith(PREFIX))
            .map(line -> line.substring(PREFIX.length()))
            .toList();
    return new HuntedProgram(runs, messages, ReportedFindings.of(trace));
  }

  boolean hasHit() {
    return !findings.report().path("hits").isEmpty();
  }

  /** How the hunt ended, in its own words. */
  String summary() {
    return messages.get(messages.size() - 2);
  }
}
