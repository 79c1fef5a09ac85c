package dev.revenant.maven;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.maven.project.MavenProject;

/** A folder in a module's {@code target}, such as that of its traces and reports. */
record OutputFolder(Path path) {
  private static final String TRACE = ".zombies";
  private static final String REPORT = "report.";

  static OutputFolder of(MavenProject module) {
    return named(module, "revenant");
  }

  static OutputFolder named(MavenProject module, String name) {
    return new OutputFolder(Path.of(module.getBuild().getDirectory(), name));
  }

  /** The agent puts each JVM's process id for {@code %p}. */
  Path tracePattern() {
    return path.resolve("jvm-%p" + TRACE);
  }

  Path report(String extension) {
    return path.resolve(REPORT + extension);
  }

  List<Path> traces() throws IOException {
    return files(name -> name.endsWith(TRACE));
  }

  /** Makes the folder, and takes earlier builds' results out of it. */
  void prepare(Instant buildStart) throws IOException {
    Files.createDirectories(path);
    for (Path file : files(name -> name.endsWith(TRACE) || name.startsWith(REPORT))) {
      // Not this build's: a goal that forks the lifecycle comes here again after the tests.
      if (isOlder(file, buildStart)) {
        Files.delete(file);
      }
    }
  }

  boolean hasTestResultsSince(Instant buildStart) throws IOException {
    for (Path file : files(name -> name.startsWith("TEST-"))) {
      if (!isOlder(file, buildStart)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isOlder(Path file, Instant time) throws IOException {
    return Files.getLastModifiedTime(file).toInstant().isBefore(time);
  }

  private List<Path> files(Predicate<String> named) throws IOException {
    if (!Files.isDirectory(path)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(path)) {
      return files.filter(file -> named.test(file.getFileName().toString())).sorted().toList();
    }
  }
}
