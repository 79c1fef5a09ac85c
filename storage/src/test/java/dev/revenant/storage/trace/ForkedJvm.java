package dev.revenant.storage.trace;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs a test's main class in a JVM of its own, with its output in a file. */
public record ForkedJvm(Process process, Path outputFile) implements AutoCloseable {
  /** The command line, to which a test may add a wrapper or arguments. */
  public static List<String> command(Class<?> main, String... options) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(options));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    return command;
  }

  public static ForkedJvm start(Path folder, List<String> command) throws IOException {
    Path output = Files.createTempFile(folder, "output", ".txt");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    return new ForkedJvm(
        builder.redirectErrorStream(true).redirectOutput(output.toFile()).start(), output);
  }

  public String output() throws IOException {
    return Files.readString(outputFile);
  }

  /** Waits for a clean exit. */
  public String finalOutput() throws IOException, InterruptedException {
    assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
    assertThat(process.exitValue()).as(output()).isZero();
    return output();
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
