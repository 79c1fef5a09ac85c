package dev.revenant.app.cli.reading;

import dev.revenant.app.cli.terminal.ExitStatus;
import dev.revenant.app.cli.terminal.Output;
import dev.revenant.app.cli.terminal.Terminal;
import dev.revenant.storage.export.Export;
import dev.revenant.storage.export.ExportFormat;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.recording.ProcessInfo;
import dev.revenant.storage.model.recording.Progress;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.store.Store;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "export",
    description = "Writes a trace's event timeline for Perfetto, a spreadsheet, a script or H2.",
    footer = {
      "%nExamples:",
      "  revenant export --format perfetto -o timeline.json run.zombies",
      "  revenant export --format csv --object 42 -o object.csv run.zombies",
      "  revenant export --format h2 -o run.mv.db run.zombies"
    })
public final class ExportCommand implements Callable<Integer> {
  @Mixin private TraceParameter trace = new TraceParameter();

  @Option(
      names = "--format",
      required = true,
      paramLabel = "perfetto|csv|jsonl|h2",
      description = "Chrome trace JSON, CSV, JSON Lines, or a database that H2's own tools open.")
  private ExportFormat format = ExportFormat.JSONL;

  @Mixin private OutputFlags output = new OutputFlags();

  @Option(
      names = "--from",
      paramLabel = "TIME",
      description = "Leave out what came earlier than this after the start, such as 1.5s.")
  private Duration from = Duration.ZERO;

  @Option(names = "--to", paramLabel = "TIME", description = "Leave out what came later.")
  private Duration to = Duration.ofNanos(Scope.END);

  @Option(
      names = "--process",
      paramLabel = "N",
      description = "Only this JVM: its number in the trace, from 1.")
  private int process;

  @Option(
      names = "--object",
      paramLabel = "N",
      description = "Only this object: the number after # in a hit's message.")
  private @Nullable Long object;

  @Override
  public Integer call() throws IOException {
    if (from.compareTo(to) > 0) {
      throw new IllegalArgumentException("--from is later than --to");
    }
    Path file = output.fileMadeFrom(List.of(trace.path()));
    if (file == null && format == ExportFormat.H2 && Terminal.isInteractive()) {
      throw new IllegalArgumentException(
          "a database is no text for a terminal; give -o NAME.mv.db");
    }
    try (Store store = TraceParameter.load(trace.path())) {
      store.summary().notices().forEach(Terminal::tell);
      Scope scope = Scope.ALL.inProcess(process).between(from.toNanos(), to.toNanos());
      Export export = new Export(format, scope, chosenObject(store));
      if (file == null) {
        Output.STANDARD_OUTPUT.write(out -> export.writeTo(store, out, Progress.NONE));
      } else {
        long events;
        try (Terminal.Meter meter = new Terminal.Meter("exporting")) {
          events = export.writeTo(store, file, meter);
        }
        Terminal.tell("wrote " + events + (events == 1 ? " event to " : " events to ") + file);
      }
    }
    return ExitStatus.OK;
  }

  private @Nullable LifetimeId chosenObject(Store store) {
    List<Integer> processes =
        store.processes(Scope.ALL).stream()
            .map(ProcessInfo::number)
            .filter(Scope.ALL.inProcess(process)::includesProcess)
            .toList();
    if (process != 0 && processes.isEmpty()) {
      throw new IllegalArgumentException("the trace has no process " + process);
    }
    Long number = object;
    if (number == null) {
      return null;
    }
    List<LifetimeId> found =
        processes.stream()
            .map(each -> new LifetimeId(each, number))
            .filter(id -> store.history(id, Scope.END).isPresent())
            .toList();
    if (found.isEmpty()) {
      throw new IllegalArgumentException("the trace has no object #" + number);
    }
    if (found.size() > 1) {
      List<Integer> holders = found.stream().map(LifetimeId::process).toList();
      throw new IllegalArgumentException(
          "processes " + holders + " each have an object #" + number + "; choose with --process");
    }
    return found.get(0);
  }
}
