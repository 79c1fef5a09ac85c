package dev.revenant.agent.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.awaitility.Awaitility;

/** The one way in which the tests of every module start a process. Its output goes to files. */
public class TestProcess implements AutoCloseable {
  public static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  private static final Duration PATIENCE = Duration.ofMinutes(4);
  private static final String OWN_LINE = "revenant: ";

  private final Process process;
  private final Path outFile;
  private final Path errFile;

  /** Starts it without the variables through which the build's own JVM options would reach it. */
  public TestProcess(
      List<String> command, Path folder, Path logs, Map<String, String> environment) {
    try {
      outFile = Files.createTempFile(logs, "process", ".out");
      errFile = Files.createTempFile(logs, "process", ".err");
      ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
      builder
          .environment()
          .keySet()
          .removeIf(name -> name.matches("DISPLAY|(.*JAVA.*|REVENANT_)OPTIONS"));
      builder.environment().putAll(environment);
      process = builder.redirectOutput(outFile.toFile()).redirectError(errFile.toFile()).start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static TestProcess start(Path folder, List<String> command) {
    return new TestProcess(command, folder, folder, Map.of());
  }

  /** The command for a test's own main class, to which a wrapper or arguments may be added. */
  public static List<String> java(Class<?> main, String... options) {
    List<String> command = new ArrayList<>(List.of(JAVA));
    command.addAll(List.of(options));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    return command;
  }

  public static void until(Callable<Boolean> condition) {
    Awaitility.await().atMost(PATIENCE).pollInterval(Duration.ofMillis(20)).until(condition);
  }

  public Process process() {
    return process;
  }

  public Path outFile() {
    return outFile;
  }

  public String out() {
    return new String(read(outFile), UTF_8);
  }

  public String err() {
    return new String(read(errFile), UTF_8);
  }

  /** Revenant's own lines on standard error, without their prefix. */
  public List<String> messages() {
    return err()
        .lines()
        .filter(line -> line.startsWith(OWN_LINE))
        .map(line -> line.substring(OWN_LINE.length()))
        .toList();
  }

  /** Waits for its end. */
  public int status() {
    try {
      if (!process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
        close();
        throw new AssertionError("it did not end: " + output());
      }
      return process.exitValue();
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  public TestProcess exits(int expected) {
    int status = status();
    assertThat(status).as(this::output).isEqualTo(expected);
    return this;
  }

  /** Waits until either stream matches, and returns the match. */
  public Matcher prints(String regex) {
    Pattern pattern = Pattern.compile(regex);
    until(() -> !process.isAlive() || pattern.matcher(out() + err()).find());
    Matcher match = pattern.matcher(out() + err());
    assertThat(match.find()).as("%s in %s", regex, output()).isTrue();
    return match;
  }

  /** Sends the text to its standard input. */
  public void send(String text) throws IOException {
    process.getOutputStream().write(text.getBytes(UTF_8));
    process.getOutputStream().flush();
  }

  public ProcessHandle child() {
    return process.children().findFirst().orElseThrow();
  }

  public void signal(String name) throws Exception {
    kill("-" + name + " " + process.pid());
  }

  /** What Ctrl-C does, to a process that leads its group. */
  public void signalGroup(String name) throws Exception {
    kill("-" + name + " -" + process.pid());
  }

  /** Kills it and whatever it started. */
  @Override
  public void close() {
    if (process.isAlive()) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
    }
    process.destroyForcibly().onExit().join();
  }

  static byte[] read(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void kill(String arguments) throws Exception {
    assertThat(new ProcessBuilder("sh", "-c", "kill " + arguments).start().waitFor()).isZero();
  }

  private String output() {
    return "\nout:\n" + out() + "\nerr:\n" + err();
  }
}
