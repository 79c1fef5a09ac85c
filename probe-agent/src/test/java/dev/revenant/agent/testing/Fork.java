package dev.revenant.agent.testing;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Declares a run of a sample program in a JVM of its own, under the packaged agent. */
public final class Fork {
  public static final Path AGENT = Path.of("target", "revenant-agent.jar").toAbsolutePath();

  private final List<String> program = new ArrayList<>();
  private final List<String> flags =
      new ArrayList<>(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
  private final List<String> classPath = new ArrayList<>();
  private String options = "";
  private String environment;
  private Jdk jdk = Jdk.CURRENT;
  private boolean withAgent = true;

  private Fork() {
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (!entry.isEmpty() && !Path.of(entry).equals(AGENT) && !entry.contains("byte-buddy-dep")) {
        classPath.add(entry);
      }
    }
  }

  public static Fork of(Class<?> main, String... arguments) {
    return of(main.getName(), arguments);
  }

  /** For a main class's name, or a source file. */
  public static Fork of(String main, String... arguments) {
    Fork fork = new Fork();
    fork.program.add(main);
    fork.program.addAll(List.of(arguments));
    return fork;
  }

  /** The jars that the build copied to a folder under target/libraries. */
  public static List<String> jars(String library) {
    try (Stream<Path> jars = Files.list(Path.of("target", "libraries", library).toAbsolutePath())) {
      return jars.map(Path::toString).sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Agent options. Unless they name a port or a file, the trace goes where the run reads it. */
  public Fork options(String options) {
    this.options = options;
    return this;
  }

  /** The value of REVENANT_OPTIONS. */
  public Fork environment(String options) {
    environment = options;
    return this;
  }

  public Fork flags(String... jvmFlags) {
    flags.addAll(List.of(jvmFlags));
    return this;
  }

  /** Leaves the compiler and the collector as the JVM would choose them, for tests of races. */
  public Fork atFullSpeed() {
    flags.clear();
    return this;
  }

  public Fork on(Jdk jdk) {
    this.jdk = jdk;
    return this;
  }

  /** Puts another version of a library first on the class path. "newest" changes nothing. */
  public Fork library(String name) {
    if (!name.equals("newest")) {
      classPath.addAll(0, jars(name));
    }
    return this;
  }

  /** Drops the class path's entries whose paths contain the text. */
  public Fork without(String text) {
    classPath.removeIf(entry -> entry.contains(text));
    return this;
  }

  public Fork withoutAgent() {
    withAgent = false;
    return this;
  }

  /** Runs the program to its end. */
  public Run run() {
    return start().await();
  }

  public Run start() {
    try {
      Path folder =
          Files.createTempDirectory(Files.createDirectories(Path.of("target", "runs")), "run")
              .toAbsolutePath();
      List<String> command = new ArrayList<>(List.of(jdk.tool("java").toString()));
      command.addAll(flags);
      if (withAgent) {
        boolean directed = options.matches("(.*,)?(port|file)=.*");
        command.add(
            "-javaagent:" + AGENT + "=" + (directed ? "" : "file=" + Run.TRACE + ",") + options);
      }
      command.addAll(List.of("-cp", String.join(File.pathSeparator, classPath)));
      command.addAll(program);
      return new Run(
          command,
          folder,
          environment == null ? Map.of() : Map.of("REVENANT_OPTIONS", environment));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
