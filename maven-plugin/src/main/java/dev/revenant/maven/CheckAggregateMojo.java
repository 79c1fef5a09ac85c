package dev.revenant.maven;

import dev.revenant.storage.report.Report;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/**
 * Checks all modules' traces as one, and writes the reports into {@code target/revenant-aggregate}.
 * Name it on the command line, after the tests.
 */
@Mojo(name = "check-aggregate", aggregator = true, threadSafe = true)
public final class CheckAggregateMojo extends CheckingMojo {
  /** Writes the given suppressions and one for each finding to this file, and fails nothing. */
  @Parameter(property = "revenant.writeSuppressions")
  private @Nullable File writeSuppressions;

  /** Without those that skip the plugin or lack it, whose tests are unrecorded on purpose. */
  @Override
  List<MavenProject> modules() {
    return session.getProjects().stream()
        .filter(module -> Files.isDirectory(OutputFolder.of(module).path()))
        .toList();
  }

  @Override
  OutputFolder reports() {
    return OutputFolder.named(project, "revenant-aggregate");
  }

  @Override
  void nothingRecorded() throws MojoFailureException {
    throw new MojoFailureException(
        "No module has a trace. Run the tests with the goal prepare-agent first.");
  }

  @Override
  boolean accept(Report report) throws IOException {
    if (writeSuppressions == null) {
      return false;
    }
    report.writeSuppressions(writeSuppressions.toPath());
    getLog().info("Wrote " + writeSuppressions);
    return true;
  }
}
