package dev.revenant.maven;

import dev.revenant.storage.model.recording.Progress;
import dev.revenant.storage.report.FailOn;
import dev.revenant.storage.report.Report;
import dev.revenant.storage.report.ReportFormat;
import dev.revenant.storage.store.Store;
import dev.revenant.storage.suppress.Suppressions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;

/** Prints the findings of some modules' traces, writes their reports, and fails the build. */
public abstract class CheckingMojo extends RevenantMojo {
  private static final Map<ReportFormat, String> EXTENSIONS =
      Map.of(
          ReportFormat.TEXT, "txt",
          ReportFormat.HTML, "html",
          ReportFormat.JSON, "json",
          ReportFormat.SARIF, "sarif",
          ReportFormat.JUNIT, "xml");

  /** What fails the build: hits, leaks, which includes hits, or none. */
  @Parameter(property = "revenant.failOn", defaultValue = "hits")
  String failOn;

  abstract List<MavenProject> modules();

  abstract OutputFolder reports();

  /** Says that no module has a trace. */
  abstract void nothingRecorded() throws MojoFailureException;

  /** Whether the findings are taken as known, so that they fail nothing. */
  abstract boolean accept(Report report) throws IOException;

  @Override
  final void run() throws IOException, MojoFailureException {

    FailOn failing = failing();
    List<Path> traces = new ArrayList<>();
    for (MavenProject module : modules()) {
      traces.addAll(tracesOf(module, failing));
    }
    if (traces.isEmpty()) {
      nothingRecorded();
      return;
    }
    Suppressions known = readSuppressions();
    try (Store store = Store.load(traces, Progress.NONE)) {
      Report report = Report.of(store, known).inRepository(project.getBasedir().toPath());
      write(report);
      if (!accept(report) && failing.isMetBy(report)) {
        throw new MojoFailureException(
            "Revenant found " + report.headline() + "; see " + reports().report("html"));
      }
    }
  }

  private FailOn failing() {
    return Stream.of(FailOn.values())
        .filter(choice -> choice.name().equalsIgnoreCase(failOn))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "failOn must be one of hits, leaks, none, not '" + failOn + "'"));
  }

  /** Tests that ran without the agent must not pass for tests without findings. */
  private List<Path> tracesOf(MavenProject module, FailOn failing)
      throws IOException, MojoFailureException {
    List<Path> traces = OutputFolder.of(module).traces();
    if (traces.isEmpty() && ranTests(module)) {
      String message =
          "The tests of "
              + module.getArtifactId()
              + " ran without Revenant's agent. They need the goal prepare-agent, and a forked JVM"
              + " of Java 17 or later.";
      if (failing != FailOn.NONE) {
        throw new MojoFailureException(message);
      }
      getLog().warn(message);
    }
    return traces;
  }

  private boolean ranTests(MavenProject module) throws IOException {
    for (String runner : TestJvmFlags.RUNNERS) {
      if (OutputFolder.named(module, runner + "-reports")
          .hasTestResultsSince(session.getStartTime().toInstant())) {
        return true;
      }
    }
    return false;
  }

  private void write(Report report) throws IOException {
    Files.createDirectories(reports().path());
    for (Map.Entry<ReportFormat, String> format : EXTENSIONS.entrySet()) {
      report.write(format.getKey(), reports().report(format.getValue()));
    }
    // One message, so that a parallel build keeps it whole and its frames stay clickable.
    String text = Files.readString(reports().report("txt")).strip();
    if (FailOn.LEAKS.isMetBy(report)) {
      getLog().warn(text);
    } else {
      getLog().info(text);
    }
  }
}
