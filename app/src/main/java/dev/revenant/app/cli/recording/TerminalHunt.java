package dev.revenant.app.cli.recording;

import dev.revenant.app.cli.reading.FindingsFlags;
import dev.revenant.app.cli.terminal.ExitStatus;
import dev.revenant.app.cli.terminal.Output;
import dev.revenant.app.cli.terminal.StopSignals;
import dev.revenant.app.cli.terminal.Terminal;
import dev.revenant.app.hunt.Hunt;
import dev.revenant.app.hunt.HuntListener;
import dev.revenant.app.hunt.HuntResult;
import dev.revenant.app.hunt.HuntSettings;
import dev.revenant.app.launch.Program;
import dev.revenant.app.session.Session;
import dev.revenant.app.session.SessionSettings;
import dev.revenant.storage.report.Report;
import dev.revenant.storage.report.ReportFormat;
import java.io.IOException;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Runs a hunt in the terminal: says which run it is, stops on Ctrl-C, and prints the report. */
public final class TerminalHunt extends TerminalNews implements HuntListener {
  private final UnaryOperator<String> repeatAt;
  private volatile @Nullable Session current;

  /** The function gives the command that hunts in one method alone. */
  public TerminalHunt(UnaryOperator<String> repeatAt) {
    this.repeatAt = repeatAt;
  }

  /** Returns the exit status. */
  public int run(
      Program program,
      SessionSettings recording,
      HuntSettings settings,
      FindingsFlags findings,
      Output reportTo)
      throws IOException {
    Hunt hunt = new Hunt(program, recording, settings, this);
    suspensions.resumeWith(
        hit -> Optional.ofNullable(current).ifPresent(session -> session.resume(hit)));
    HuntResult result;
    try (StopSignals signals = new StopSignals(ignored -> hunt.stop());
        suspensions) {
      result = hunt.run();
    }
    try (Session last = result.last()) {
      if (traceFailed()) {
        return ExitStatus.CANNOT;
      }
      Report report = Report.of(last.store(), settings.suppressions()).repeatedBy(repeatAt);
      reportTo.write(report, ReportFormat.TEXT);
      result.failures().forEach(Terminal::tell);
      Terminal.tell(result.summary());
      if (recording.trace() != null) {
        Terminal.tell(report.headline() + "; the trace is " + recording.trace());
      }
      boolean hit = result.conclusion() == HuntResult.Conclusion.HIT;
      return findings.status(hit, result.plainLeaked(), result.plainStatus());
    }
  }

  @Override
  public void starting(int run, String sentence) {
    Terminal.tell(sentence);
  }

  @Override
  public void started(Session session) {
    current = session;
  }
}
