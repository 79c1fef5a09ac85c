package dev.revenant.app.hunt;

import dev.revenant.agent.options.AgentOptions;
import dev.revenant.agent.options.Option;
import dev.revenant.agent.options.PausePlan;
import dev.revenant.app.hunt.HuntResult.Conclusion;
import dev.revenant.app.launch.Program;
import dev.revenant.app.session.SessionSettings;
import dev.revenant.storage.diagnosis.stack.Names;
import dev.revenant.storage.hunt.Candidate;
import dev.revenant.storage.hunt.Candidates;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.report.Report;
import dev.revenant.storage.store.Store;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;

/** Runs a program once as it is, and then again with pauses, until there is a hit. */
public final class Hunt {
  /** A program that lost a race may wait for ever, for a task that died of it. */
  private static final Duration PATIENCE = Duration.ofSeconds(15);

  private final HuntSettings settings;
  private final HuntListener listener;
  private final boolean suspends;
  private final HuntRuns runs;
  private final List<String> failures = new ArrayList<>();
  private Agenda agenda = new Agenda(List.of(), 0);
  private int plainStatus;
  private boolean plainLeaked;

  /** Throws {@link IllegalArgumentException} with a message for the user. */
  public Hunt(
      Program program, SessionSettings recording, HuntSettings settings, HuntListener listener) {
    AgentOptions options = recording.options();
    if (options.all(Option.STACKS).contains("off")) {
      throw new IllegalArgumentException(
          "a hunt finds its places by their stacks, so stacks cannot be off");
    }
    this.settings = settings;
    this.listener = listener;
    suspends = options.all(Option.ON_HIT).contains("suspend");
    runs = new HuntRuns(program, recording, listener);
  }

  /** Blocks until the hunt is over. The exception's message is for the user. */
  public HuntResult run() throws IOException {
    try (runs) {
      Conclusion conclusion = hunt();
      return new HuntResult(
          runs.takeLast(),
          conclusion,
          runs.count(),
          plainStatus,
          plainLeaked,
          agenda.size(),
          agenda.tried(),
          agenda.unfinished(),
          List.copyOf(failures));
    }
  }

  /** Ends the current run and starts no other. It returns at once, and any thread may call it. */
  public void stop() {
    runs.stop();
  }

  private Conclusion hunt() throws IOException {
    announce("no pauses, to find the candidates");
    HuntRuns.EndedRun plain = runs.next(PausePlan.NO_PAUSES, null);
    Report report = Report.of(plain.store(), settings.suppressions());
    plainStatus = plain.status();
    plainLeaked = !report.leaks().isEmpty();
    if (!report.hitGroups().isEmpty()) {
      return Conclusion.HIT;
    }
    if (plain.store().summary().events() == 0) {
      return Conclusion.NOTHING_CHECKED;
    }
    Duration budget = settings.budgetAfter(plain.took());
    try {
      agenda = new Agenda(candidatesIn(plain.store()), budget.toMillis());
    } catch (CancellationException stopped) {
      return Conclusion.STOPPED;
    }
    return pauseRuns(plain.took().multipliedBy(3).plus(budget).plus(PATIENCE));
  }

  private Conclusion pauseRuns(Duration limit) throws IOException {
    while (!runs.isStopped()) {
      PausePlan plan = agenda.plan();
      int planned = plan.trials().size();
      if (planned == 0 || runs.count() == settings.runs()) {
        return planned == 0 ? Conclusion.CANDIDATES_SPENT : Conclusion.RUNS_DONE;
      }
      String others = planned == 1 ? "" : ", and at " + Names.counted(planned - 1, "other place");
      announce("pausing before " + agenda.foremost() + others);
      HuntRuns.EndedRun run = runs.next(plan, suspends ? null : limit);
      agenda.learn(run.store().pauses(Scope.ALL));
      if (!Report.of(run.store(), settings.suppressions()).hitGroups().isEmpty()) {
        if (run.overdue()) {
          listener.warning("the command " + stoppedAfter(limit));
        }
        return Conclusion.HIT;
      }
      noteFailure(run, limit);
    }
    return Conclusion.STOPPED;
  }

  private List<Candidate> candidatesIn(Store store) {
    List<Candidate> all = Candidates.in(store, Scope.ALL, fraction -> !runs.isStopped());
    List<String> methods = settings.methods();
    for (String method : methods) {
      if (all.stream().noneMatch(candidate -> isAt(candidate, method))) {
        listener.warning(
            method + " made no call on an object that threads share, so nothing was tried there");
      }
    }
    return all.stream()
        .filter(it -> methods.isEmpty() || methods.stream().anyMatch(method -> isAt(it, method)))
        .toList();
  }

  /** The package may be left out. */
  private static boolean isAt(Candidate candidate, String method) {
    return ("." + candidate.place().writtenMethod()).endsWith("." + method);
  }

  private void noteFailure(HuntRuns.EndedRun run, Duration limit) {
    String what;
    if (run.overdue()) {
      what = stoppedAfter(limit);
    } else if (run.status() != plainStatus && run.status() != 0 && !runs.isStopped()) {
      what = "failed with status " + run.status() + ", where the plain run gave " + plainStatus;
    } else {
      return;
    }
    failures.add(
        "in run "
            + runs.count()
            + " the command "
            + what
            + "; that is no finding: a pause may have run into a time limit of its own");
  }

  private static String stoppedAfter(Duration limit) {
    return "was stopped, since it had not ended after " + limit.toSeconds() + " s";
  }

  private void announce(String what) {
    int run = runs.count() + 1;
    listener.starting(run, "run " + run + " of at most " + settings.runs() + ": " + what);
  }
}
