package dev.revenant.agent.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** A JDK to run a program on. */
public enum Jdk {
  /** The one that runs the build. */
  CURRENT,
  /** From JAVA25_HOME or beside the current one. A test that needs it is skipped without it. */
  JDK_25;

  public Path tool(String name) {
    Path current = Path.of(System.getProperty("java.home"));
    Optional<Path> home = this == CURRENT ? Optional.of(current) : find25(current.getParent());
    assumeTrue(home.isPresent(), "JDK 25 is not installed");
    return home.orElseThrow().resolve("bin").resolve(name);
  }

  private static Optional<Path> find25(Path installed) {
    String named = System.getenv("JAVA25_HOME");
    if (named != null) {
      return Optional.of(Path.of(named));
    }
    try (Stream<Path> homes = Files.list(installed)) {
      return homes
          .filter(home -> home.getFileName().toString().matches(".*\\b25\\b.*"))
          .findFirst();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
