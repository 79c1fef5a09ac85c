package dev.revenant.app.cli.reading;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.revenant.app.cli.terminal.ExitStatus;
import dev.revenant.app.cli.terminal.Output;
import dev.revenant.storage.report.FailOn;
import dev.revenant.storage.report.Report;
import dev.revenant.storage.report.ReportFormat;
import dev.revenant.storage.store.Store;
import dev.revenant.storage.suppress.Suppressions;
import dev.revenant.storage.trace.TraceException;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "report",
    description = "Prints a trace's hits and leaks.",
    footer = {
      "%nExamples:",
      "  revenant report run.zombies",
      "  revenant report --format html -o report.html run.zombies",
      "  revenant report --fail-on leaks --suppressions known.txt run.zombies"
    })
public final class ReportCommand implements Callable<Integer> {
  @Mixin private TraceParameter trace = new TraceParameter();

  @Option(
      names = "--format",
      paramLabel = "text|json|html",
      description = "For a terminal, a script or a browser. Default: text.")
  private ReportFormat format = ReportFormat.TEXT;

  @Mixin private OutputFlags output = new OutputFlags();
  @Mixin private FindingsFlags findings = new FindingsFlags(FailOn.NONE);

  @Override
  public Integer call() throws IOException {
    Path file = output.fileMadeFrom(trace.path());
    Suppressions suppressions = findings.suppressions();
    try (Store store = TraceParameter.load(trace.path())) {
      Report report = Report.of(store, suppressions);
      if (file == null) {
        Output.STANDARD_OUTPUT.write(report, format);
      } else {
        write(report, file);
      }
      return findings.status(report, ExitStatus.OK);
    }
  }

  private void write(Report report, Path file) throws IOException {
    boolean opened = false;
    try (Writer out = Files.newBufferedWriter(file, UTF_8)) {
      opened = true;
      report.write(format, out);
    } catch (IOException e) {
      // Part of a report could pass for all of it.
      if (opened && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
        file.toFile().delete();
      }
      throw TraceException.cannot("write", file, e);
    }
  }
}
