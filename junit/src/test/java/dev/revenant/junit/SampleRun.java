package dev.revenant.junit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.testing.TestProcess;
import dev.revenant.storage.model.recording.Progress;
import dev.revenant.storage.report.Report;
import dev.revenant.storage.store.Store;
import dev.revenant.storage.suppress.Suppressions;
import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import samples.failing.Runner;

/** Sample tests that ran in a JVM with nothing but {@code -javaagent}. */
record SampleRun(Path trace, Properties results) {
  /** Copies those artifacts' jars, under the names that they have in an installation. */
  static void install(Path folder, String... names) throws IOException {
    for (String name : names) {
      for (String entry : classPath().toList()) {
        if (new File(entry).getName().matches(name + "(-[\\d.]+)?\\.jar")) {
          Files.copy(Path.of(entry), folder.resolve(name + ".jar"));
        }
      }
    }
  }

  private static Stream<String> classPath() {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1));
  }

  static SampleRun of(Path folder, String options, String... classes) throws IOException {
    install(folder, "revenant-agent");
    // The tests' JVM has nothing of Revenant's on its class path but the annotations.
    String libraries =
        classPath()
            .filter(entry -> !entry.matches(".*revenant-(agent|storage)[^/]*jar"))
            .collect(Collectors.joining(File.pathSeparator));
    List<String> command =
        new ArrayList<>(
            List.of(
                TestProcess.JAVA,
                "-XX:TieredStopAtLevel=1",
                "-javaagent:revenant-agent.jar=file=run.zombies," + options,
                "-cp",
                libraries,
                Runner.class.getName()));
    command.addAll(List.of(classes));
    try (TestProcess run = TestProcess.start(folder, command)) {
      run.exits(0);
    }
    Properties results = new Properties();
    try (Reader in = Files.newBufferedReader(folder.resolve(Runner.RESULTS), UTF_8)) {
      results.load(in);
    }
    return new SampleRun(folder.resolve("run.zombies"), results);
  }

  /** The test's or class's failure, as its stack trace prints it. */
  String failureOf(String name) {
    assertThat(results.getProperty(name)).as(name).startsWith("FAILED ");
    return results.getProperty(name).substring("FAILED ".length());
  }

  void assertPassed(String... names) {
    for (String name : names) {
      assertThat(results.getProperty(name)).as(name).isEqualTo("SUCCESSFUL");
    }
  }

  void checkReport(Consumer<Report> check) throws IOException {
    try (Store store = Store.load(trace, Progress.NONE)) {
      check.accept(Report.of(store, Suppressions.NONE));
    }
  }
}
