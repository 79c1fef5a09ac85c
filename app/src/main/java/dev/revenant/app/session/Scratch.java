package dev.revenant.app.session;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

record Scratch(Path path) {
  static Scratch create() throws IOException {
    return new Scratch(Files.createTempDirectory("revenant-session"));
  }

  void close() {
    try (Stream<Path> files = Files.walk(path)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    } catch (IOException e) {
      // It is already gone.
    }
  }
}
