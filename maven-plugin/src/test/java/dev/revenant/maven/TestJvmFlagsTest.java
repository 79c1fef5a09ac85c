package dev.revenant.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.util.Properties;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.plugin.logging.SystemStreamLog;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.cli.CommandLineUtils;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TestJvmFlagsTest {
  private final MavenProject project = new MavenProject();
  private final Properties commandLine = new Properties();
  private final TestJvmFlags forks = new TestJvmFlags(project, commandLine, new SystemStreamLog());

  @ParameterizedTest
  @ValueSource(strings = {"@{argLine} -ea", "-ea ${argLine}", " "})
  void anArgLineThatReadsThePropertyGetsTheFlagsOnceThroughIt(String argLine) {
    configureFailsafe(argLine);
    project.getProperties().setProperty("argLine", "-Xmx1g");

    forks.add("-agent", "argLine");
    forks.add("-agent", "argLine");

    assertThat(project.getProperties()).containsOnly(entry("argLine", "-agent -Xmx1g"));
  }

  @Test
  void oneExecutionWithAnArgLineOfItsOwnSendsAllTheOtherWay() {
    configureFailsafe("-ea");

    forks.add("-agent", "argLine");

    assertThat(project.getProperties())
        .containsOnly(
            entry("argLine", ""),
            entry("maven.surefire.debug", "-agent"),
            entry("maven.failsafe.debug", "-agent"));
  }

  @Test
  void anArgLineOnTheCommandLineStaysAndSoDoesDebugging() {
    commandLine.setProperty("argLine", "-ea");
    commandLine.setProperty("maven.failsafe.debug", "true");

    forks.add("-agent", "argLine");

    assertThat(project.getProperties())
        .containsOnly(entry("argLine", ""), entry("maven.surefire.debug", "-agent"));
  }

  @Test
  void aNamedPropertyIsTheOnlyOneSet() {
    configureFailsafe("-ea");

    forks.add("-agent", "zombies");

    assertThat(project.getProperties()).containsOnly(entry("zombies", "-agent"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-Da=/plain", "-Da=C:\\my files\\b", "-Da=it's", "-Da=\"b\" c"})
  void aQuotedFlagIsOneWordAgain(String flag) throws Exception {
    assertThat(CommandLineUtils.translateCommandline(TestJvmFlags.quoted(flag)))
        .containsExactly(flag);
  }

  private void configureFailsafe(String argLine) {
    Xpp3Dom line = new Xpp3Dom("argLine");
    line.setValue(argLine);
    Xpp3Dom configuration = new Xpp3Dom("configuration");
    configuration.addChild(line);
    PluginExecution execution = new PluginExecution();
    execution.setConfiguration(configuration);
    Plugin failsafe = new Plugin();
    failsafe.setArtifactId("maven-failsafe-plugin");
    failsafe.addExecution(execution);
    project.getBuild().addPlugin(failsafe);
  }
}
