package dev.revenant.agent.junit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * Has another JVM diagnose findings from the trace so far. That keeps H2, and the memory that a
 * trace takes, out of the tests' JVM.
 */
final class Diagnoser {
  /** Set by the Maven plugin, whose jars are not in one folder. */
  private static final String CLASS_PATH_PROPERTY = "revenant.storage.path";

  private static final String MAIN_CLASS = "dev.revenant.storage.failure.FailureTexts";
  private static final int PATIENCE_SECONDS = 120;

  private final FailureSettings settings;

  /** Read early, since tests may replace the system's properties. */
  private final String givenClassPath = System.getProperty(CLASS_PATH_PROPERTY, "");

  private final String javaHome = System.getProperty("java.home");
  private final Map<String, String> known = new HashMap<>();
  private boolean tooSlow;

  Diagnoser(FailureSettings settings) {
    this.settings = settings;
  }

  /**
   * The texts, in the findings' order. That of a suppressed finding is empty.
   *
   * @throws IOException with the reason, as part of a sentence
   */
  synchronized List<String> diagnose(List<TestFinding> findings) throws IOException {
    List<String> names = findings.stream().map(TestFinding::name).toList();
    List<String> wanted = names.stream().filter(name -> !known.containsKey(name)).toList();
    if (!wanted.isEmpty()) {
      String[] texts = run(command(wanted)).split("\0", -1);
      if (texts.length != wanted.size() + 2) {
        throw new IOException("its JVM gave no answer");
      }
      for (int i = 0; i < wanted.size(); i++) {
        known.put(wanted.get(i), texts[i + 1]);
      }
    }
    return names.stream().map(known::get).toList();
  }

  private List<String> command(List<String> names) throws IOException {
    Path trace =
        settings.trace().orElseThrow(() -> new IOException("the trace is with the collector"));
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(javaHome, "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                givenClassPath.isEmpty() ? jarsBesideAgent() : givenClassPath,
                MAIN_CLASS,
                trace.toString(),
                Long.toString(ProcessHandle.current().pid()),
                settings.suppressions().orElse("")));
    command.addAll(names);
    return command;
  }

  private static String jarsBesideAgent() throws IOException {
    // Of the agent's classes, only its loader has a location.
    Class<?> loader = Diagnoser.class.getClassLoader().getClass();
    try {
      File folder =
          new File(loader.getProtectionDomain().getCodeSource().getLocation().toURI())
              .getParentFile();
      if (!new File(folder, "revenant-storage.jar").isFile()) {
        throw new IOException("the agent's jar is not in Revenant's lib folder");
      }
      return folder + File.separator + "*";
    } catch (URISyntaxException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  /** Its output goes to a file: a test JVM's own streams may carry its build tool's protocol. */
  private String run(List<String> command) throws IOException {
    if (tooSlow) {
      throw new IOException("an earlier one took over " + PATIENCE_SECONDS + " seconds");
    }
    Path output = Files.createTempFile("revenant-", ".txt");
    try {
      ProcessBuilder builder =
          new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(output.toFile());
      // These would start it under this agent, or on the tests' debugging port.
      builder
          .environment()
          .keySet()
          .removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
      int status = await(builder.start());
      String text = new String(Files.readAllBytes(output), UTF_8);
      if (status != 0) {
        throw new IOException(text.lines().findFirst().orElse("its JVM exited with " + status));
      }
      return text;
    } catch (SecurityException e) {
      throw new IOException(e.getMessage(), e);
    } finally {
      Files.deleteIfExists(output);
    }
  }

  private int await(Process process) throws IOException {
    // A test that timed out leaves its thread interrupted.
    boolean interrupted = Thread.interrupted();
    try {
      if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        tooSlow = true;
        throw new IOException("it took over " + PATIENCE_SECONDS + " seconds");
      }
      return process.exitValue();
    } catch (InterruptedException e) {
      interrupted = true;
      throw new IOException("the test's thread was interrupted", e);
    } finally {
      process.destroy();
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
