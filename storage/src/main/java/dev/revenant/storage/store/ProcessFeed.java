package dev.revenant.storage.store;

import com.carrotsearch.hppc.LongObjectHashMap;
import dev.revenant.agent.wire.Event;
import dev.revenant.agent.wire.EventKind;
import dev.revenant.storage.model.Lifetime;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.model.recording.TimelineEvent;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** One process's part of an {@link EventFeed}. */
final class ProcessFeed {
  private record Row(long lifetime, String className, long bytes, RawStep step) {}

  private final Histories histories;
  private final RecordedProcess process;
  private final Scope scope;
  private final LongPredicate wanted;
  private final Checkpoints.Checkpoint checkpoint;
  private final int endChunk;
  private final Deque<TimelineEvent> ready = new ArrayDeque<>();
  private @Nullable Census census;
  private int chunk;
  private long nextChunkTime;

  private ProcessFeed(
      Histories histories, RecordedProcess process, Scope scope, LongPredicate wanted) {
    Journal journal = process.journal;
    int first = journal.firstChunkFrom(scope.from());
    List<Chunk> chunks = journal.chunksBetween(scope.from(), scope.until());
    this.histories = histories;
    this.process = process;
    this.scope = scope;
    this.wanted = wanted;
    this.checkpoint = journal.checkpoints().latestUpTo(first);
    this.chunk = checkpoint.chunk();
    this.endChunk = chunks.isEmpty() ? chunk : first + chunks.size();
    this.nextChunkTime = chunks.isEmpty() ? 0 : chunks.get(0).firstTime;
  }

  static ProcessFeed of(
      Histories histories, RecordedProcess process, Scope scope, @Nullable LifetimeId only) {
    if (only == null) {
      return new ProcessFeed(histories, process, scope, id -> true);
    }
    Biography biography = histories.outline(process, only.number(), scope.until());
    Scope span = scope.between(Math.max(scope.from(), biography.life.born), biography.latest());
    return new ProcessFeed(histories, process, span, id -> id == only.number());
  }

  int process() {
    return process.number;
  }

  int chunksLeft() {
    return endChunk - chunk;
  }

  /** No later than the time of its next step. */
  long nextTime() {
    TimelineEvent next = ready.peek();
    return next == null ? nextChunkTime : next.step().time();
  }

  @Nullable TimelineEvent poll() {
    return ready.poll();
  }

  /** To be called within a query. */
  ProcessFeed readChunk() {
    if (census == null) {
      census = process.journal.checkpoints().restore(checkpoint);
    }
    Chunk current = process.journal.chunks().get(chunk++);
    nextChunkTime = current.lastTime;
    List<Row> rows = new ArrayList<>();
    LongObjectHashMap<RawStep> accesses = new LongObjectHashMap<>();
    for (Event event : process.journal.eventsOf(current)) {
      Life life = census.apply(event);
      if (scope.covers(event.time) && wanted.test(event.lifetime)) {
        add(event, life, accesses, rows);
      }
    }
    for (Row row : rows) {
      LifetimeId id = new LifetimeId(process.number, row.lifetime());
      ready.add(new TimelineEvent(id, row.className(), row.bytes(), row.step().resolve(process)));
    }
    return this;
  }

  private void add(
      Event event, @Nullable Life life, LongObjectHashMap<RawStep> accesses, List<Row> rows) {
    if (event.kind.isStep()) {
      Row row =
          life == null ? afterDeath(event) : row(life, new RawStep(event, life.steps, life.count));
      rows.add(row);
      if (event.kind == EventKind.ACCESS) {
        accesses.put(event.lifetime, row.step());
      }
    } else if (event.kind == EventKind.MORE_CALLS && accesses.containsKey(event.lifetime)) {
      accesses.get(event.lifetime).addCalls(event.value);
    } else if (event.kind == EventKind.MORE_CALLS && life != null) {
      RawStep step = RawStep.continuing(life, event);
      accesses.put(event.lifetime, step);
      rows.add(row(life, step));
    }
  }

  private Row row(Life life, RawStep step) {
    return new Row(life.id, process.definitions.type(life.type).className(), life.bytes, step);
  }

  /** Hits are few and worth a look at the history. Steps that lack a birth may be millions. */
  private Row afterDeath(Event event) {
    if (event.kind == EventKind.ZOMBIE && process.hit(event.value).isPresent()) {
      Life life = histories.outline(process, event.lifetime, event.time).life;
      String className =
          Histories.describe(process, life, Scope.END)
              .map(Lifetime::className)
              .orElse(Definitions.UNKNOWN_CLASS);
      return new Row(life.id, className, life.bytes, new RawStep(event, life.steps, life.count));
    }
    RawStep step = new RawStep(event, 0, event.count);
    return new Row(event.lifetime, Definitions.UNKNOWN_CLASS, 0, step);
  }
}
