package dev.revenant.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.revenant.agent.testing.TestProcess;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the packaged commands in a folder of their own, and ends what a test leaves running. */
abstract class Sandbox {
  static final Path INSTALLED = Path.of("target", "revenant").toAbsolutePath();
  static final String REVENANT = INSTALLED.resolve("bin/revenant").toString();
  static final String JAVA = TestProcess.JAVA;

  /** These JVMs live for a second or two, too short for the optimising compiler to pay. */
  private static final String BRIEF = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

  @TempDir Path folder;
  @TempDir Path temporary;
  @TempDir Path logs;

  final Map<String, String> environment = new HashMap<>();
  private final List<TestProcess> started = new ArrayList<>();

  @BeforeEach
  void isolate() throws IOException {
    assumeTrue(OS.LINUX.isCurrentOs(), "these tests use setsid and GNU env");
    environment.put("REVENANT_JAVA_HOME", System.getProperty("java.home"));
    environment.put("REVENANT_JAVA_OPTIONS", BRIEF + " -Djava.io.tmpdir=" + temporary);
    environment.put("CLASSPATH", sampleClassPath());
  }

  @AfterEach
  void endLeftovers() {
    started.forEach(TestProcess::close);
  }

  /** Starts a command as a terminal would: leading a process group, and open to Ctrl-C. */
  TestProcess start(String... command) throws IOException {
    TestProcess process =
        new TestProcess(
            List.of(join(List.of("setsid", "env", "--default-signal"), command)),
            folder,
            logs,
            environment);
    started.add(process);
    return process;
  }

  /** Runs a line of sh, in which {@code $0} is the launcher. */
  TestProcess shell(String script) throws IOException {
    Path file = Files.writeString(Files.createTempFile(logs, "script", ".sh"), script);
    return start("sh", "-c", ". " + file, REVENANT);
  }

  /** The words are split at spaces. */
  TestProcess revenant(String words) throws IOException {
    return start(join(List.of(REVENANT), words.split(" ", -1)));
  }

  /** Records {@link sample.Puppet} into run.zombies. */
  TestProcess record(String flags, String steps) throws IOException {
    return revenant(("record -o run.zombies " + flags).strip() + " -- " + puppet(steps));
  }

  static String puppet(String steps) {
    return JAVA + " " + BRIEF + " sample.Puppet " + steps;
  }

  static String puppetWith(String jvmFlags, String steps) {
    return puppet(steps).replaceFirst(" ", " " + jvmFlags + " ");
  }

  /** Runs {@code revenant report} in this JVM, which saves each test a start-up. */
  JsonNode report(String trace) throws IOException {
    File json = logs.resolve(trace + ".json").toFile();
    String[] command = {"report", "--format=json", "--output=" + json, folder + "/" + trace};
    assertThat(Revenant.commandLine().execute(command)).isZero();
    return new ObjectMapper().readTree(json);
  }

  /** The count after each birth, retain and release of a hit's zombie. */
  static List<Integer> counts(JsonNode hit) {
    return hit.get("history")
        .valueStream()
        .filter(step -> step.get("type").asText().matches("birth|retain|release"))
        .map(step -> step.get("refCount").asInt())
        .toList();
  }

  private static String[] join(List<String> first, String... rest) {
    return Stream.concat(first.stream(), Stream.of(rest)).toArray(String[]::new);
  }

  private static String sampleClassPath() throws IOException {
    try (Stream<Path> jars = Files.list(INSTALLED.resolve("lib"))) {
      return Stream.concat(
              Stream.of(Path.of("target", "test-classes").toAbsolutePath()),
              jars.filter(jar -> jar.getFileName().toString().startsWith("netty-")))
          .map(Path::toString)
          .collect(Collectors.joining(File.pathSeparator));
    }
  }
}
