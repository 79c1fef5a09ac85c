package dev.revenant.app.cli.reading;

import dev.revenant.app.cli.terminal.ExitStatus;
import dev.revenant.app.cli.terminal.Output;
import dev.revenant.app.cli.terminal.Terminal;
import dev.revenant.storage.report.FailOn;
import dev.revenant.storage.report.Report;
import dev.revenant.storage.report.ReportFormat;
import dev.revenant.storage.store.Store;
import dev.revenant.storage.suppress.Suppressions;
import dev.revenant.storage.trace.JoinedTraces;
import dev.revenant.storage.trace.TraceException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "report",
    description = "Prints the hits and leaks of one or more traces.",
    footer = {
      "%nExamples:",
      "  revenant report run.zombies",
      "  revenant report --format html -o report.html run.zombies",
      "  revenant report --fail-on leaks --suppressions known.txt run.zombies",
      "  revenant report --format sarif -o revenant.sarif traces/",
      "  revenant report --write-suppressions known.txt traces/"
    })
public final class ReportCommand implements Callable<Integer> {
  @Parameters(
      arity = "1..*",
      paramLabel = "TRACE",
      description = "A .zombies file, or a folder of them. Equal causes in several are merged.")
  private List<Path> traces = List.of();

  @Option(
      names = "--format",
      paramLabel = "text|json|html|sarif|junit",
      description =
          "For a terminal, a script, a browser, code scanning or a CI server. Default: text.")
  private ReportFormat format = ReportFormat.TEXT;

  @Mixin private OutputFlags output = new OutputFlags();
  @Mixin private FindingsFlags findings = new FindingsFlags(FailOn.NONE);

  @Option(
      names = "--repository",
      paramLabel = "FOLDER",
      description = "Where SARIF's paths start. Default: the repository of the working folder.")
  private Path repository = Path.of("");

  @Option(
      names = "--write-suppressions",
      paramLabel = "FILE",
      description =
          "Also write a file that suppresses all the findings, after those of --suppressions.")
  private @Nullable Path baseline;

  @Override
  public Integer call() throws IOException {
    List<Path> read = JoinedTraces.find(traces);
    Path file = output.fileMadeFrom(read);
    if (baseline != null) {
      checkBaseline(baseline, file, read);
    }
    if (!Files.isDirectory(repository)) {
      throw TraceException.cannot("read", repository, "there is no such folder");
    }
    Suppressions suppressions = findings.suppressions();
    try (Store store = load()) {
      Report report = Report.of(store, suppressions).inRepository(repository);
      if (baseline != null) {
        report.writeSuppressions(baseline);
      }
      if (file == null) {
        Output.STANDARD_OUTPUT.write(report, format);
      } else {
        report.write(format, file);
      }
      return findings.status(report, ExitStatus.OK);
    }
  }

  private void checkBaseline(Path file, @Nullable Path reportFile, List<Path> read)
      throws IOException {
    output.check(file, read);
    if (reportFile != null
        && file.toAbsolutePath().normalize().equals(reportFile.toAbsolutePath().normalize())) {
      throw TraceException.cannot("write", file, "it is named for the report too");
    }
  }

  private Store load() throws IOException {
    try (Terminal.Meter meter = new Terminal.Meter("loading")) {
      return Store.load(traces, meter);
    }
  }
}
