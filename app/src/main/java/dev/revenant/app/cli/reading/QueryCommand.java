package dev.revenant.app.cli.reading;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.revenant.app.cli.terminal.ExitStatus;
import dev.revenant.app.cli.terminal.Output;
import dev.revenant.app.cli.terminal.StopSignals;
import dev.revenant.app.cli.terminal.Terminal;
import dev.revenant.app.session.DaemonThreads;
import dev.revenant.storage.sql.QueryException;
import dev.revenant.storage.sql.SqlQuery;
import dev.revenant.storage.store.Store;
import dev.revenant.storage.text.RowPrinter;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "query",
    description = {
      "Asks a trace a question in SQL.",
      "Its tables include hits, leaks, lifetimes, events, stacks and frames; docs/sql.md has"
          + " their columns. Ctrl-C stops the query."
    },
    footer = {
      "%nExamples:",
      "  revenant query run.zombies 'SELECT kind, COUNT(*) FROM events GROUP BY kind'",
      "  revenant query --format csv run.zombies 'SELECT * FROM leaks' > leaks.csv"
    })
public final class QueryCommand implements Callable<Integer> {
  private static final Duration TIME_TO_CANCEL = Duration.ofSeconds(3);
  private static final int FLUSH_MILLIS = 500;

  @Mixin private TraceParameter trace = new TraceParameter();

  @Parameters(index = "1", paramLabel = "SQL", description = "One query, in H2's dialect.")
  private String sql = "";

  @Option(
      names = "--format",
      paramLabel = "table|csv|json",
      description = "For a terminal, a spreadsheet or a script. Default: table.")
  private RowPrinter.Format format = RowPrinter.Format.TABLE;

  @Override
  public Integer call() throws IOException {
    CompletableFuture<Integer> stop = new CompletableFuture<>();
    try (Store store = TraceParameter.load(trace.path());
        SqlQuery query = store.sql(sql)) {
      var unused = stop.thenRun(query::cancel);
      StopSignals signals = StopSignals.completing(stop, TIME_TO_CANCEL);
      try (signals) {
        Output.STANDARD_OUTPUT.write(out -> print(query, store.summary().notices(), out));
      }
      return stop.getNow(ExitStatus.OK);
    } catch (CancellationException e) {
      Terminal.tell("the query was interrupted");
      return stop.getNow(ExitStatus.CANNOT);
    }
  }

  private void print(SqlQuery query, List<String> notices, OutputStream stream) throws IOException {
    Charset charset = format == RowPrinter.Format.TABLE ? Output.charset() : UTF_8;
    Writer out = new BufferedWriter(new OutputStreamWriter(stream, charset));
    try {
      List<String> columns = query.start();
      // H2 may evaluate lazily, and a query that fails on its first row should print nothing.
      List<@Nullable Object> row = query.next();
      notices.forEach(Terminal::tell);
      RowPrinter printer = format.printer(columns, out);
      Thread flusher = DaemonThreads.start("flush", () -> keepFlushing(printer));
      try {
        for (; row != null; row = query.next()) {
          printer.print(row);
        }
        printer.end();
      } finally {
        flusher.interrupt();
        printer.flush();
      }
    } catch (QueryException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  /** A slow query's rows show while it looks for more. */
  private static void keepFlushing(RowPrinter printer) throws InterruptedException {
    try {
      while (true) {
        Thread.sleep(FLUSH_MILLIS);
        printer.flush();
      }
    } catch (IOException e) {
      // The next row meets the same failure, and tells it.
    }
  }
}
