package dev.revenant.agent.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** A sample program that runs or has run. Its folder stays under target/runs. */
public final class Run extends TestProcess {
  static final String TRACE = "run.zombies";

  private final Path folder;
  private Trace trace;

  Run(List<String> command, Path folder, Map<String, String> environment) {
    super(command, folder, folder, environment);
    this.folder = folder;
  }

  public Run await() {
    status();
    return this;
  }

  public Run awaitOutput(String text) {
    prints(Pattern.quote(text));
    return this;
  }

  public Run type(String line) throws IOException {
    send(line + "\n");
    return this;
  }

  public Path folder() {
    return folder;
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
      trace = Trace.of(read(folder.resolve(TRACE)));
    }
    return trace;
  }
}
