package dev.revenant.maven;

import dev.revenant.agent.options.AgentOptions;
import dev.revenant.agent.options.Option;
import dev.revenant.agent.profile.ProfileFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** Has each JVM that Surefire or Failsafe forks write a trace into {@code target/revenant}. */
@Mojo(name = "prepare-agent", defaultPhase = LifecyclePhase.INITIALIZE, threadSafe = true)
public final class PrepareAgentMojo extends RevenantMojo {
  @Parameter(defaultValue = "${plugin.artifacts}", readonly = true, required = true)
  private List<Artifact> pluginJars;

  /** The property that gets the agent's flags, before its own value. */
  @Parameter(property = "revenant.propertyName", defaultValue = TestJvmFlags.ARG_LINE)
  private String propertyName;

  /** What fails the JUnit test that causes it: off, hits, or leaks, which includes hits. */
  @Parameter(property = "revenant.failTests", defaultValue = "hits")
  private String failTests;

  /** Further options of the agent, such as {@code track=shop.Texture,scribble=on}. */
  @Parameter(property = "revenant.options")
  private @Nullable String options;

  @Override
  void skipped() {
    forks().define(propertyName);
  }

  @Override
  void run() throws IOException {
    OutputFolder folder = OutputFolder.of(project);
    String agent = "-javaagent:" + agentJar() + "=" + agentOptions(folder).format();
    String diagnosis =
        pluginJars.stream()
            .map(jar -> jar.getFile().getPath())
            .collect(Collectors.joining(File.pathSeparator, "-Drevenant.storage.path=", ""));
    folder.prepare(session.getStartTime().toInstant());
    forks().add(TestJvmFlags.quoted(agent) + " " + TestJvmFlags.quoted(diagnosis), propertyName);
    getLog().info("The tests' JVMs record to " + folder.path());
  }

  private TestJvmFlags forks() {
    return new TestJvmFlags(project, session.getUserProperties(), getLog());
  }

  /** Refuses here what the agent would only print a line about, and then run on without it. */
  private AgentOptions agentOptions(OutputFolder folder) throws IOException {
    AgentOptions given = AgentOptions.parse(options == null ? "" : options);
    if (!given.format().equals(given.withoutDestination().format())) {
      throw new IllegalArgumentException("options cannot say where the trace goes: " + options);
    }
    AgentOptions all =
        AgentOptions.NONE
            .with(Option.FILE, folder.tracePattern().toString())
            .with(Option.FAIL_TESTS, failTests);
    for (Option option : Option.values()) {
      for (String value : given.all(option)) {
        all = all.with(option, checked(option, value));
      }
    }
    Optional<Path> known = suppressionsFile();
    readSuppressions();
    return known.isEmpty() ? all : all.with(Option.SUPPRESSIONS, known.get().toString());
  }

  private String checked(Option option, String value) {
    if (option == Option.PROFILE) {
      Path profile = find(value);
      ProfileFile.read(profile);
      return profile.toString();
    }
    if (option == Option.TRACK) {
      ProfileFile.tracking(value);
    }
    return value;
  }

  private File agentJar() {
    return pluginJars.stream()
        .filter(jar -> jar.getArtifactId().equals("revenant-agent"))
        .findFirst()
        .orElseThrow()
        .getFile();
  }
}
