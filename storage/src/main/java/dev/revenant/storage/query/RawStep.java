package dev.revenant.storage.query;

import dev.revenant.agent.wire.AccessKind;
import dev.revenant.agent.wire.Event;
import dev.revenant.agent.wire.EventKind;
import dev.revenant.agent.wire.Format1;
import dev.revenant.storage.ingest.RecordedProcess;
import dev.revenant.storage.model.HitId;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.StepKind;
import dev.revenant.storage.replay.ReplayedLifetime;
import dev.revenant.storage.table.Definitions;

/** A step whose ids are not yet names. */
final class RawStep {
  final Event event;

  private final long number;
  private final int count;
  private long calls = 1;

  RawStep(Event event, long number, int count) {
    this.event = event;
    this.number = number;
    this.count = count;
  }

  /** Stands for further calls whose access is out of reach. */
  static RawStep continuing(ReplayedLifetime state, Event moreCalls) {
    Event access = new Event();
    access.reset(EventKind.MORE_CALLS, state.id, moreCalls.time);
    access.thread = state.accessThread;
    access.symbol = state.accessMethod;
    RawStep step = new RawStep(access, state.steps, state.count);
    step.calls = moreCalls.value;
    return step;
  }

  void addCalls(long more) {
    calls = calls + more < 0 ? Long.MAX_VALUE : calls + more;
  }

  Step resolve(RecordedProcess process) {
    Definitions names = process.definitions;
    StepKind kind =
        switch (event.kind) {
          case BIRTH, FIRST_SEEN -> StepKind.BIRTH;
          case RETAIN -> StepKind.RETAIN;
          case RELEASE -> StepKind.RELEASE;
          case ZOMBIE -> StepKind.ZOMBIE;
          default -> StepKind.ACCESS;
        };
    String handler = process.started.format() == 1 ? Format1.handlerOf(event) : null;
    return new Step(
        number,
        kind,
        change(kind),
        count,
        event.time,
        names.thread(event.thread),
        names.stack(event.stack),
        kind == StepKind.BIRTH ? "" : names.symbol(event.symbol),
        calls,
        names.symbol(event.view),
        names.symbol(event.owner),
        event.note == null ? "" : event.note,
        handler == null ? event.access : AccessKind.HANDLER,
        handler == null ? names.symbol(event.party) : handler,
        kind == StepKind.ZOMBIE ? new HitId(process.number, amount()) : null,
        kind == StepKind.RELEASE || event.access == AccessKind.HOLDER
            ? LifetimeId.orNull(process.number, event.related)
            : null);
  }

  private int change(StepKind kind) {
    return switch (kind) {
      case BIRTH -> count;
      case RETAIN -> amount();
      case RELEASE -> -amount();
      case ACCESS, ZOMBIE -> 0;
    };
  }

  private int amount() {
    return (int) Math.min(event.value, Integer.MAX_VALUE);
  }
}
