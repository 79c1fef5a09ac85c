package dev.revenant.maven;

import dev.revenant.storage.report.Report;
import java.util.List;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.project.MavenProject;

/** Checks one module's traces, and writes the reports beside them. */
@Mojo(name = "check", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
public final class CheckMojo extends CheckingMojo {
  @Override
  List<MavenProject> modules() {
    return List.of(project);
  }

  @Override
  OutputFolder reports() {
    return OutputFolder.of(project);
  }

  @Override
  void nothingRecorded() {
    getLog().info("No test was recorded, so nothing was checked.");
  }

  @Override
  boolean accept(Report report) {
    return false;
  }
}
