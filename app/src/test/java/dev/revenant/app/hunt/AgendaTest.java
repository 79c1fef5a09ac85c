package dev.revenant.app.hunt;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.options.PausePlan;
import dev.revenant.agent.wire.AccessKind;
import dev.revenant.agent.wire.Note.PauseOutcome;
import dev.revenant.app.window.WithoutWindow;
import dev.revenant.storage.hunt.Candidates;
import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.Pause;
import dev.revenant.storage.model.ThreadInfo;
import dev.revenant.storage.model.recording.Progress;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.store.Store;
import dev.revenant.storage.trace.Jvm;
import dev.revenant.storage.trace.TraceBuilder;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AgendaTest extends WithoutWindow {
  private static final long BUDGET = 8_000;

  @Test
  void everyCandidateGetsALongPauseInTheEndAndNoPlanIsOverBudget() throws IOException {
    Agenda agenda = agendaOf(10);
    int longPauses = 0;
    int runs = 0;
    for (PausePlan plan = agenda.plan(); !plan.trials().isEmpty(); plan = agenda.plan()) {
      List<Long> times = plan.trials().stream().map(PausePlan.Trial::millis).toList();
      assertThat(times.stream().mapToLong(millis -> millis).sum()).isLessThanOrEqualTo(BUDGET);
      longPauses += (int) times.stream().filter(millis -> millis > 2_000).count();
      agenda.learn(
          IntStream.range(0, times.size())
              .mapToObj(trial -> pause(trial, 10L * trial, 10L * trial + 5, PauseOutcome.SURVIVED))
              .toList());
      assertThat(agenda.tried()).as("short pauses come to all at once").isEqualTo(10);
      assertThat(++runs).isLessThanOrEqualTo(4);
    }
    assertThat(longPauses).isEqualTo(10);
  }

  @Test
  void aPlaceWhereThePauseOnlyHeldTheReleaseBackIsRetired() throws IOException {
    Agenda agenda = agendaOf(1);
    agenda.plan();
    agenda.learn(List.of(pause(0, 0, 5, PauseOutcome.STALLED)));

    assertThat(agenda.plan().trials()).isEmpty();
  }

  @Test
  void aPauseThatALaterOneOutlastedIsTriedAgain() throws IOException {
    Agenda agenda = agendaOf(2);
    PausePlan.Trial first = agenda.plan().trials().get(0);
    agenda.learn(
        List.of(pause(0, 0, 10, PauseOutcome.SURVIVED), pause(1, 1, 11, PauseOutcome.SURVIVED)));

    assertThat(agenda.plan().trials())
        .map(PausePlan.Trial::callers)
        .containsExactly(first.callers());
  }

  @Test
  void placesThatTheProgramNeverComesToAgainAreLeft() throws IOException {
    Agenda agenda = agendaOf(2);
    agenda.plan();
    agenda.learn(List.of());

    assertThat(agenda.plan().trials()).isEmpty();
    assertThat(agenda.tried()).isZero();
  }

  /** Each candidate is a worker's read of a buffer that its maker releases at once. */
  private Agenda agendaOf(int candidates) throws IOException {
    TraceBuilder trace = new TraceBuilder();
    Jvm jvm = trace.jvm();
    for (int line = 1; line <= candidates; line++) {
      long buffer = jvm.thread("main").birth(BUFFER, 8);
      jvm.handOff(buffer, AccessKind.TASK, "shop.Job");
      jvm.thread("worker").access(buffer, "getInt", "shop.Job.run(Job.java:" + line + ")");
      jvm.thread("main").release(buffer);
    }
    jvm.exit();
    Store store = load(trace.writeTo(folder.resolve("plain.zombies")));
    return new Agenda(Candidates.in(store, Scope.ALL, Progress.NONE), BUDGET);
  }

  private static Pause pause(int trial, long from, long to, PauseOutcome outcome) {
    return new Pause(
        trial,
        new LifetimeId(1, 1),
        ThreadInfo.UNKNOWN,
        CallStack.EMPTY,
        "getInt",
        from,
        to,
        outcome);
  }
}
