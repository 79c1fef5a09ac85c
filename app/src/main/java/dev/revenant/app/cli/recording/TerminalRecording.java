package dev.revenant.app.cli.recording;

import dev.revenant.app.cli.reading.FindingsFlags;
import dev.revenant.app.cli.reading.TraceParameter;
import dev.revenant.app.cli.terminal.ExitStatus;
import dev.revenant.app.cli.terminal.Output;
import dev.revenant.app.cli.terminal.StopSignals;
import dev.revenant.app.cli.terminal.Terminal;
import dev.revenant.app.session.Session;
import dev.revenant.app.session.SessionListener;
import dev.revenant.app.session.SessionSettings;
import dev.revenant.storage.report.Report;
import dev.revenant.storage.report.ReportFormat;
import dev.revenant.storage.store.Store;
import dev.revenant.storage.suppress.Suppressions;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;

/** Runs a session in the terminal: stops it on Ctrl-C, and prints the report. */
public class TerminalRecording extends TerminalNews {
  /** Starts the session that reports to the listener. */
  public interface Start {
    Session with(SessionSettings settings, SessionListener listener) throws IOException;
  }

  private final CompletableFuture<Session> started = new CompletableFuture<>();

  /** Records until the end, prints the report, and returns the exit status. */
  public final int run(
      Start start, SessionSettings settings, FindingsFlags findings, Output reportTo)
      throws IOException {
    Suppressions suppressions = findings.suppressions();
    try (StopSignals signals = new StopSignals(ignored -> stop());
        suspensions;
        Session session = start.with(settings, this)) {
      started.complete(session);
      suspensions.resumeWith(session::resume);
      int status = session.finished().join().orElse(ExitStatus.OK);
      // The trace is safe now, so Ctrl-C may cut the report short.
      signals.restore();
      if (traceFailed()) {
        // The disk is probably full, so a store for the report would only fail as well.
        return ExitStatus.CANNOT;
      }
      if (!anyConnected()) {
        Terminal.tell("no JVM connected, so nothing was checked");
        return status;
      }
      String outcome = "there is no report";
      try (Store store = TraceParameter.load(session.trace())) {
        Report report = Report.of(store, suppressions);
        reportTo.write(report, ReportFormat.TEXT);
        outcome = report.headline();
        return findings.status(report, status);
      } finally {
        if (settings.trace() != null) {
          Terminal.tell(outcome + "; the trace is " + settings.trace());
        }
      }
    }
  }

  /** Stops the session, also one that is still starting. */
  final void stop() {
    var unused = started.thenAccept(Session::stop);
  }

  /** Stops the session once it has run this long. */
  final void stopAfter(Duration time) {
    Executor later = CompletableFuture.delayedExecutor(time.toMillis(), TimeUnit.MILLISECONDS);
    var unused = started.thenAcceptAsync(Session::stop, later);
  }
}
