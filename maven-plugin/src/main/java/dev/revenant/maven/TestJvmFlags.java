package dev.revenant.maven;

import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.plugin.logging.Log;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Adds flags to the JVMs that Surefire and Failsafe fork, and keeps the project's own. */
final class TestJvmFlags {
  static final String ARG_LINE = "argLine";
  static final List<String> RUNNERS = List.of("surefire", "failsafe");

  private final MavenProject project;
  private final Properties commandLine;
  private final Log log;

  TestJvmFlags(MavenProject project, Properties commandLine, Log log) {
    this.project = project;
    this.commandLine = commandLine;
    this.log = log;
  }

  /** One word of an {@code argLine}, which has quotes but no escapes. */
  static String quoted(String flag) {
    if (flag.contains("\"") && flag.contains("'")) {
      throw new IllegalArgumentException("an argLine cannot hold both kinds of quote: " + flag);
    }
    String quote = flag.contains("\"") ? "'" : "\"";
    return flag.matches("[^\\s'\"]*") ? flag : quote + flag + quote;
  }

  /** Lets {@code @{property}} resolve, where nothing else sets it. */
  void define(String property) {
    project.getProperties().putIfAbsent(property, "");
  }

  void add(String flags, String property) {
    define(property);
    if (!property.equals(ARG_LINE) || runnersReadArgLine()) {
      prepend(flags, property);
      return;
    }
    // A plugin cannot change another's configuration. But both runners append their debugging
    // flags to whatever argLine they have, and take those from a property too.
    for (String runner : RUNNERS) {
      String debug = "maven." + runner + ".debug";
      if (commandLine.containsKey(debug)
          || settings(runner, "debugForkedProcess").findAny().isPresent()) {
        log.warn(
            "The JVMs of "
                + runner
                + " get no agent, since their argLine and debugging flags are both set."
                + " Put @{argLine} in the argLine.");
      } else {
        prepend(flags, debug);
      }
    }
  }

  private void prepend(String flags, String property) {
    String own = project.getProperties().getProperty(property, "");
    if (!own.contains(flags)) {
      project.getProperties().setProperty(property, (flags + " " + own).strip());
    }
  }

  /** Where the POM defines the property, {@code ${argLine}} has been replaced by now. */
  private boolean runnersReadArgLine() {
    return !commandLine.containsKey(ARG_LINE)
        && RUNNERS.stream()
            .flatMap(runner -> settings(runner, ARG_LINE))
            .allMatch(line -> line.contains("@{argLine}") || line.contains("${argLine}"));
  }

  /** The values that the runner's configuration, and its executions', give to a parameter. */
  private Stream<String> settings(String runner, String parameter) {
    String key = "org.apache.maven.plugins:maven-" + runner + "-plugin";
    Plugin plugin = project.getPlugin(key);
    if (plugin == null && project.getPluginManagement() != null) {
      plugin = project.getPluginManagement().getPluginsAsMap().get(key);
    }
    if (plugin == null) {
      return Stream.empty();
    }
    return Stream.concat(
            Stream.ofNullable(plugin.getConfiguration()),
            plugin.getExecutions().stream().map(PluginExecution::getConfiguration))
        .filter(Objects::nonNull)
        .map(configuration -> ((Xpp3Dom) configuration).getChild(parameter))
        .filter(Objects::nonNull)
        .map(Xpp3Dom::getValue)
        .filter(value -> value != null && !value.isBlank());
  }
}
