package dev.revenant.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A process that a test started, with its output in files. */
record Run(Process process, Path outFile, Path errFile) {
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  String out() throws IOException {
    return new String(Files.readAllBytes(outFile), UTF_8);
  }

  String err() throws IOException {
    return new String(Files.readAllBytes(errFile), UTF_8);
  }

  /** Revenant's own lines on standard error, without their prefix. */
  List<String> messages() throws IOException {
    return err()
        .lines()
        .filter(line -> line.startsWith("revenant: "))
        .map(line -> line.substring("revenant: ".length()))
        .toList();
  }

  Run exits(int status) throws Exception {
    assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)).as(describe()).isTrue();
    assertThat(process.exitValue()).as(describe()).isEqualTo(status);
    return this;
  }

  /** Waits until either stream matches, and returns the match. */
  Matcher prints(String regex) throws IOException {
    Pattern pattern = Pattern.compile(regex);
    until(() -> !process.isAlive() || pattern.matcher(out() + err()).find());
    Matcher match = pattern.matcher(out() + err());
    assertThat(match.find()).as("%s in %s", regex, describe()).isTrue();
    return match;
  }

  void type(String text) throws IOException {
    process.getOutputStream().write(text.getBytes(UTF_8));
    process.getOutputStream().flush();
  }

  /** The program under {@code revenant record}. */
  ProcessHandle child() {
    return process.children().findFirst().orElseThrow();
  }

  void signal(String name) throws Exception {
    kill("-" + name + " " + process.pid());
  }

  /** What Ctrl-C does: the signal goes to the process group that {@link Sandbox} made. */
  void signalGroup(String name) throws Exception {
    kill("-" + name + " -" + process.pid());
  }

  private static void kill(String arguments) throws Exception {
    assertThat(new ProcessBuilder("sh", "-c", "kill " + arguments).start().waitFor()).isZero();
  }

  static void until(Callable<Boolean> condition) {
    await().atMost(PATIENCE).pollInterval(Duration.ofMillis(20)).until(condition);
  }

  private String describe() throws IOException {
    return ("\nout:\n" + out() + "\nerr:\n" + err()).replace("%", "%%");
  }
}
