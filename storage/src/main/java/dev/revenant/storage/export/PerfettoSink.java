package dev.revenant.storage.export;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.revenant.storage.model.Hit;
import dev.revenant.storage.model.HitId;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.StackFrame;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.StepKind;
import dev.revenant.storage.model.ThreadInfo;
import dev.revenant.storage.model.recording.Bucket;
import dev.revenant.storage.model.recording.ProcessInfo;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.model.recording.TimelineEvent;
import dev.revenant.storage.store.Store;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Chrome trace JSON: an async slice for each lifetime, a flag for each hit, and counters. */
final class PerfettoSink implements EventSink {
  private static final int COUNTER_SLICES = 1_000;

  private final JsonGenerator json;
  private final TraceEvents events;
  private final StepFields fields;
  private final Store store;
  private final Export export;
  private final Map<HitId, Hit> hits = new HashMap<>();
  private final Set<LifetimeId> zombies = new HashSet<>();
  private final Set<LifetimeId> begun = new HashSet<>();
  private final Set<LifetimeId> arrowsBegun = new HashSet<>();

  PerfettoSink(OutputStream out, Store store, Export export) throws IOException {
    this.json = StepFields.generator(out);
    this.events = new TraceEvents(json);
    this.fields = new StepFields(json);
    this.store = store;
    this.export = export;
  }

  @Override
  public void begin() throws IOException {
    for (Hit hit : store.hits(export.scope())) {
      hits.put(hit.id(), hit);
      zombies.add(hit.lifetime());
    }
    events.begin();
    LifetimeId only = export.lifetime();
    for (ProcessInfo process : store.processes(export.scope())) {
      if (only == null || only.process() == process.number()) {
        String name = process.command() + " (pid " + process.pid() + ")";
        events.name("process_name", process.number(), 1, name);
      }
      if (only == null) {
        writeCounters(process);
      }
    }
  }

  @Override
  public void write(TimelineEvent event) throws IOException {
    Step step = event.step();
    if (step.kind() != StepKind.ZOMBIE && begun.add(event.lifetime())) {
      // A lifetime born before the range begins here too, or its end would match nothing.
      writeAsync("b", title(event), event, step.kind() == StepKind.BIRTH);
    }
    if (step.kind() != StepKind.BIRTH) {
      writeAsync("n", label(step), event, true);
    }
    if (step.isDeath()) {
      begun.remove(event.lifetime());
      writeAsync("e", title(event), event, false);
    }
    Hit hit = step.hit() == null ? null : hits.get(step.hit());
    if (hit != null) {
      writeFlag(hit);
      writeOnThread(hit.kind().label(), event);
    } else if (step.isDeath() && zombies.contains(event.lifetime())) {
      writeOnThread("last release", event);
    }
    if (export.lifetime() != null && step.kind().changesCount()) {
      events.counter(
          title(event), "refCount", event.lifetime().process(), step.time(), step.count());
    }
  }

  @Override
  public void end() throws IOException {
    events.end();
  }

  private void writeCounters(ProcessInfo process) throws IOException {
    Scope scope = export.scope();
    Scope running =
        scope
            .inProcess(process.number())
            .between(
                Math.max(scope.from(), process.started()), Math.min(scope.to(), process.latest()));
    Bucket previous = null;
    for (Bucket bucket : store.timeline(running, COUNTER_SLICES)) {
      if (previous == null
          || previous.events() > 0
          || bucket.events() > 0
          || previous.liveObjects() != bucket.liveObjects()) {
        int number = process.number();
        events.counter("Living", "objects", number, bucket.to() - 1, bucket.liveObjects());
        events.counter("Living", "bytes", number, bucket.to() - 1, bucket.liveBytes());
        events.counter(
            "Events", "per second", number, bucket.from(), Math.round(bucket.eventsPerSecond()));
      }
      previous = bucket;
    }
  }

  private void writeAsync(String phase, String name, TimelineEvent event, boolean withArgs)
      throws IOException {
    writeEvent(
        phase,
        name,
        event,
        () -> {
          json.writeStringField("cat", "lifetime");
          json.writeObjectFieldStart("id2");
          json.writeStringField("local", "0x" + Long.toHexString(event.lifetime().number()));
          json.writeEndObject();
          if (withArgs) {
            events.args(() -> fields.write(event));
          }
        });
  }

  private void writeFlag(Hit hit) throws IOException {
    events.write(
        "i",
        hit.message(),
        hit.id().process(),
        hit.thread().javaId(),
        hit.time(),
        () -> {
          json.writeStringField("cat", "hit");
          json.writeStringField("s", "p");
          events.args(
              () -> {
                json.writeStringField("kind", hit.kind().label());
                json.writeNumberField("occurrences", hit.occurrences());
                json.writeArrayFieldStart("stack");
                for (StackFrame frame : hit.stack().frames()) {
                  json.writeString(frame.toString());
                }
                json.writeEndArray();
              });
        });
  }

  /** The arrow from a death to its hits needs slices: Perfetto ignores flows on instants. */
  private void writeOnThread(String name, TimelineEvent event) throws IOException {
    LifetimeId id = event.lifetime();
    ThreadInfo thread = event.step().thread();
    events.name("thread_name", id.process(), thread.javaId(), thread.name());
    writeEvent(
        "X",
        name + " of #" + id.number(),
        event,
        () -> {
          json.writeStringField("cat", "hit");
          json.writeNumberField("dur", 0);
          json.writeStringField("bind_id", "0x%x%012x".formatted(id.process(), id.number()));
          json.writeBooleanField("flow_in", !arrowsBegun.add(id));
          json.writeBooleanField("flow_out", true);
          events.args(() -> fields.write(event));
        });
  }

  private void writeEvent(String phase, String name, TimelineEvent event, TraceEvents.Fields more)
      throws IOException {
    Step step = event.step();
    events.write(
        phase, name, event.lifetime().process(), step.thread().javaId(), step.time(), more);
  }

  /** Without the id, so that Perfetto packs the lifetimes of one class into one track. */
  private static String title(TimelineEvent event) {
    return event.className().substring(event.className().lastIndexOf('.') + 1);
  }

  private static String label(Step step) {
    return step.kind().changesCount()
        ? step.kind().label() + " to " + step.count()
        : (step.kind().label() + " " + step.method()).strip();
  }
}
