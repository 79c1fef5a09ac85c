package dev.revenant.storage.trace;

import dev.revenant.agent.wire.AccessKind;
import dev.revenant.agent.wire.Event;
import dev.revenant.agent.wire.EventKind;
import dev.revenant.agent.wire.EventWriter;
import dev.revenant.agent.wire.HitKind;
import dev.revenant.agent.wire.Note;
import dev.revenant.agent.wire.NoteWriter;
import dev.revenant.agent.wire.stream.Frame;
import dev.revenant.storage.model.HitId;
import dev.revenant.storage.model.LifetimeId;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One process of a {@link TraceBuilder}. Thread, owner and test hold until they are changed. */
public final class Jvm {
  private static final Pattern FRAME = Pattern.compile("(.*)\\.([^.(]*)\\((.*):(-?\\d+)\\)");
  private static final int EVENTS_PER_FRAME = 8_192;

  private final int process;
  private final Consumer<Frame> out;
  private final NoteWriter notes = new NoteWriter();
  private final EventWriter events = new EventWriter();
  private final Map<List<Object>, Integer> ids = new HashMap<>();
  private final Map<Long, Integer> counts = new HashMap<>();
  private final Map<Long, String> classNames = new HashMap<>();
  private Consumer<Event> adjustment = event -> {};
  private String profile = "";
  private Note.Traits traits;
  private String thread = "main";
  private String owner = "";
  private String test = "";
  private String view = "";
  private String action = "log";
  private long time;
  private long lifetimes;
  private int hits;

  public Jvm(int process, long epochNanos, Consumer<Frame> out) {
    this.process = process;
    this.out = out;
    note(new Note.Started(4000 + process, "shop.Main", "shop", "17", epochNanos, false, ""));
    flush();
  }

  public LifetimeId id(long lifetime) {
    return new LifetimeId(process, lifetime);
  }

  /** The time of the latest event, since this process's start. */
  public long now() {
    return time;
  }

  public Jvm pause(long nanos) {
    time += nanos;
    return this;
  }

  public Jvm profile(String name, String... packages) {
    profile = name;
    return note(new Note.ProfileActive(name, List.of(packages)));
  }

  /** The traits of the classes that are first born from now on. */
  public Jvm traits(Note.Traits next) {
    traits = next;
    return this;
  }

  public Jvm thread(String name) {
    thread = name;
    return this;
  }

  public Jvm owner(String className) {
    owner = className;
    return this;
  }

  public Jvm test(String name) {
    test = name;
    return this;
  }

  public Jvm onHit(String next) {
    action = next;
    return this;
  }

  /** Makes the next step, alone, a call on a view. */
  public Jvm via(String viewClass) {
    view = viewClass;
    return this;
  }

  /** Changes the next event, alone, before it is written: its {@code related} or {@code note}. */
  public Jvm with(Consumer<Event> change) {
    adjustment = change;
    return this;
  }

  public long birth(String className, long bytes, String... stack) {
    long lifetime = ++lifetimes;
    classNames.put(lifetime, className);
    Event event = step(EventKind.BIRTH, lifetime, 1, "", stack);
    event.symbol =
        define(
            id ->
                traits == null
                    ? new Note.Type(id, className, profile)
                    : new Note.Type(id, className, profile, traits),
            "type",
            className);
    event.value = bytes;
    event.test = symbol(test);
    write(event);
    return lifetime;
  }

  public Jvm retain(long lifetime, String... stack) {
    return change(lifetime, 1, stack);
  }

  public Jvm release(long lifetime, String... stack) {
    return change(lifetime, -1, stack);
  }

  /** A retain or a release by any amount. */
  public Jvm change(long lifetime, int by, String... stack) {
    Event event =
        by > 0
            ? step(EventKind.RETAIN, lifetime, by, "retain", stack)
            : step(EventKind.RELEASE, lifetime, by, "release", stack);
    event.value = Math.abs(by);
    return write(event);
  }

  public Jvm access(long lifetime, String method, String... stack) {
    return write(step(EventKind.ACCESS, lifetime, 0, method, stack));
  }

  public Jvm touch(long lifetime, String hint, String... stack) {
    return with(event -> event.note = hint).access(lifetime, "touch", stack);
  }

  /** An access that hands the object on, or names another class. */
  public Jvm handOff(long lifetime, AccessKind kind, String party, String... stack) {
    Event event = step(EventKind.ACCESS, lifetime, 0, "", stack);
    event.access = kind;
    event.party = symbol(party);
    return write(event);
  }

  /** An event that is no step, such as {@link EventKind#COLLECTED}. */
  public Jvm mark(EventKind kind, long lifetime, long value, long related) {
    Event event = new Event();
    event.reset(kind, lifetime, time += 1_000);
    event.value = value;
    event.related = related;
    return write(event);
  }

  public HitId hit(HitKind kind, long lifetime, String method, String... stack) {
    return hitOnChild(kind, lifetime, 0, method, stack);
  }

  public HitId hitOnChild(HitKind kind, long lifetime, long child, String method, String... stack) {
    String viewClass = child == 0 ? view : classNames.get(child);
    Event event = step(EventKind.ZOMBIE, lifetime, 0, method, stack);
    event.value = ++hits;
    write(event).flush();
    note(
        new Note.Hit(
            hits,
            kind,
            lifetime,
            child,
            time,
            event.thread,
            event.stack,
            classNames.get(lifetime),
            viewClass,
            method,
            owner,
            test,
            "",
            action,
            List.of(new Note.Field("readerIndex", "0"))));
    out.accept(Frame.pack(Frame.Kind.NOTES, process, true, notes.drain()));
    return new HitId(process, hits);
  }

  public Jvm note(Note note) {
    notes.write(note);
    return this;
  }

  public void exit() {
    flush().note(new Note.Ended(time += 1_000, false)).flush();
  }

  /** Ends the current frames. */
  public Jvm flush() {
    if (notes.size() > 0) {
      out.accept(Frame.pack(Frame.Kind.NOTES, process, false, notes.drain()));
    }
    if (events.count() > 0) {
      out.accept(Frame.pack(Frame.Kind.EVENTS, process, false, events.drain()));
    }
    return this;
  }

  /** Drops the events since the last flush, as an agent does when its collector hangs. */
  public Jvm lose(long since) {
    note(new Note.Lost(events.count(), since, time, 0, "the collector was not reading"));
    events.drain();
    return this;
  }

  private Event step(EventKind kind, long lifetime, int change, String method, String[] stack) {
    Event event = new Event();
    event.reset(kind, lifetime, time += 1_000);
    event.count = counts.merge(lifetime, change, Integer::sum);
    event.thread = define(id -> new Note.ThreadName(id, id, thread), "thread", thread);
    event.symbol = symbol(method);
    event.owner = symbol(owner);
    event.view = symbol(view);
    view = "";
    List<Integer> locations = Arrays.stream(stack).map(this::location).toList();
    event.stack =
        stack.length == 0 ? 0 : define(id -> new Note.Stack(id, locations), "stack", locations);
    return event;
  }

  private Jvm write(Event event) {
    adjustment.accept(event);
    adjustment = next -> {};
    events.write(event);
    return events.count() < EVENTS_PER_FRAME ? this : flush();
  }

  private int location(String frame) {
    return define(id -> parse(id, frame), "location", frame);
  }

  private static Note parse(int id, String frame) {
    Matcher parts = FRAME.matcher(frame);
    if (!parts.matches()) {
      throw new IllegalArgumentException("not a frame: " + frame);
    }
    int line = Integer.parseInt(parts.group(4));
    return new Note.Location(id, parts.group(1), parts.group(2), parts.group(3), line);
  }

  private int symbol(String text) {
    return text.isEmpty() ? 0 : define(id -> new Note.Symbol(id, text), "symbol", text);
  }

  private int define(IntFunction<Note> definition, Object... key) {
    return ids.computeIfAbsent(
        List.of(key),
        unused -> {
          note(definition.apply(ids.size() + 1));
          return ids.size() + 1;
        });
  }
}
