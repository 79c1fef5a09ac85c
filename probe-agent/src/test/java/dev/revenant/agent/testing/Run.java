package dev.revenant.agent.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.awaitility.Awaitility;

/** A sample program that runs or has run. Its folder stays under target/runs. */
public final class Run implements AutoCloseable {
  static final String TRACE = "run.zombies";
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  private final Process process;
  private final Path folder;
  private Trace trace;

  Run(Process process, Path folder) {
    this.process = process;
    this.folder = folder;
  }

  public static void until(Callable<Boolean> condition) {
    Awaitility.await().atMost(PATIENCE).pollInterval(Duration.ofMillis(20)).until(condition);
  }

  public Run await() {
    try {
      boolean ended = process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS);
      close();
      assertThat(ended).as("the program in %s ends", folder).isTrue();
      return this;
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Waits for the program to print the text on its standard output. */
  public Run awaitOutput(String text) {
    until(() -> !process.isAlive() || out().contains(text));
    assertThat(out()).as("with standard error %s", err()).contains(text);
    return this;
  }

  /** Sends a line to the program's standard input. */
  public Run type(String line) throws IOException {
    process.getOutputStream().write((line + "\n").getBytes(UTF_8));
    process.getOutputStream().flush();
    return this;
  }

  public Process process() {
    return process;
  }

  public Path folder() {
    return folder;
  }

  public int status() {
    return process.exitValue();
  }

  public String out() {
    return new String(read("out"), UTF_8);
  }

  public String err() {
    return new String(read("err"), UTF_8);
  }

  /** The trace, which must have no warning or loss: any fault that a guard hid fails the test. */
  public Trace trace() {
    assertThat(uncheckedTrace().warnings()).as("warnings in %s", folder).isEmpty();
    assertThat(uncheckedTrace().losses()).as("losses in %s", folder).isEmpty();
    return uncheckedTrace();
  }

  /** The trace of a program that must also have ended with status 0. */
  public Trace traceOfSuccess() {
    assertThat(status()).as("status, with standard error %s", err()).isZero();
    return trace();
  }

  public Trace uncheckedTrace() {
    if (trace == null) {
      trace = Trace.of(read(TRACE));
    }
    return trace;
  }

  @Override
  public void close() {
    process.destroyForcibly();
  }

  private byte[] read(String name) {
    try {
      return Files.readAllBytes(folder.resolve(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
