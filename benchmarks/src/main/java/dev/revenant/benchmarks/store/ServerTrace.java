package dev.revenant.benchmarks.store;

import dev.revenant.agent.wire.Event;
import dev.revenant.agent.wire.EventKind;
import dev.revenant.agent.wire.EventWriter;
import dev.revenant.agent.wire.HitKind;
import dev.revenant.agent.wire.Note;
import dev.revenant.agent.wire.NoteWriter;
import dev.revenant.agent.wire.stream.Frame;
import dev.revenant.storage.model.LifetimeId;
import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Generates the frames of a busy server: buffers of about eight events on eight threads, a buffer
 * that is used from start to end, a slow leak, and one hit at the very end.
 */
final class ServerTrace {
  static final LifetimeId LONG_LIVED = new LifetimeId(1, 1);
  static final int LONG_HISTORY = 100_000;

  private static final int LOCATIONS = 4_000;
  private static final int STACKS = 5_000;
  private static final int DEPTH = 40;
  private static final int TYPES = 6;
  private static final int THREADS = 8;
  private static final int METHODS = 12;
  private static final int EVENTS_PER_FRAME = 8_192;
  private static final int LEAK_ONE_IN = 10_000;

  /** What a buffer goes through after its birth; the count that each step leaves. */
  private static final EventKind[] SCRIPT = {
    EventKind.ACCESS,
    EventKind.RETAIN,
    EventKind.ACCESS,
    EventKind.ACCESS,
    EventKind.RELEASE,
    EventKind.ACCESS,
    EventKind.RELEASE
  };

  private static final int[] COUNTS = {1, 2, 2, 2, 1, 1, 0};

  /** Takes the frames. */
  interface Sink {
    void accept(Frame frame) throws IOException;
  }

  private final SplittableRandom random = new SplittableRandom(1);
  private final NoteWriter notes = new NoteWriter();
  private final EventWriter events = new EventWriter();
  private final Event event = new Event();
  private final Sink out;
  private final long[] ids;
  private final int[] stages;
  private final int[] paths;
  private long lastId = LONG_LIVED.number();
  private long lastDead;
  private long time;

  /** With many buffers in flight, each one's events are spread over many frames. */
  ServerTrace(int inFlight, Sink out) {
    this.out = out;
    ids = new long[inFlight];
    stages = new int[inFlight];
    paths = new int[inFlight];
  }

  /**
   * The zombie is the last buffer to die or, if it is to be old, the one that was used throughout.
   */
  void generate(long total, boolean oldZombie) throws IOException {
    define();
    step(EventKind.BIRTH, LONG_LIVED.number(), 0, 1, 1);
    long every = Math.max(2, total / LONG_HISTORY);
    int slot = 0;
    for (long i = 1; i < total - 1; i++) {
      if (i % every == 0) {
        boolean retain = i / every % 2 == 1;
        EventKind kind = retain ? EventKind.RETAIN : EventKind.RELEASE;
        step(kind, LONG_LIVED.number(), slot, retain ? 2 : 1, retain ? 2 : 3);
      } else {
        slot = random.nextInt(4) == 0 ? random.nextInt(ids.length) : slot;
        advance(slot);
      }
    }
    if (oldZombie) {
      for (long count = (total - 2) / every % 2; count >= 0; count--) {
        step(EventKind.RELEASE, LONG_LIVED.number(), 0, (int) count, 4);
      }
      lastDead = LONG_LIVED.number();
    }
    hit();
  }

  private void define() throws IOException {
    notes.write(new Note.Started(1, "shop.Server", "", "17", 0, false, ""));
    notes.write(new Note.ProfileActive("netty", List.of("io.netty.")));
    for (int id = 1; id <= LOCATIONS; id++) {
      String owner = (id % 4 == 0 ? "shop.Handler" : "io.netty.channel.Stage") + id / 10;
      notes.write(new Note.Location(id, owner, "method" + id % 10, "Source.java", id % 900 + 1));
    }
    for (int id = 1; id <= STACKS; id++) {
      notes.write(new Note.Stack(id, random.ints(DEPTH, 1, LOCATIONS + 1).boxed().toList()));
    }
    for (int id = 1; id <= METHODS; id++) {
      notes.write(new Note.Symbol(id, "method" + id));
      notes.write(new Note.Type(id, "io.netty.buffer.Buffer" + id, "netty"));
      notes.write(new Note.ThreadName(id, id, "event-loop-" + id));
    }
    out.accept(Frame.pack(Frame.Kind.NOTES, 1, false, notes.drain()));
  }

  private void advance(int slot) throws IOException {
    if (ids[slot] == 0) {
      ids[slot] = ++lastId;
      stages[slot] = 0;
      // Most traffic takes a few paths through the code.
      paths[slot] = 8 * random.nextInt(random.nextInt(20) == 0 ? STACKS / 8 : 10) + 1;
      step(EventKind.BIRTH, ids[slot], slot, 1, paths[slot]);
      ids[slot] = lastId % LEAK_ONE_IN == 0 ? 0 : ids[slot];
      return;
    }
    int stage = stages[slot]++;
    step(SCRIPT[stage], ids[slot], slot, COUNTS[stage], paths[slot] + stage + 1);
    if (COUNTS[stage] == 0) {
      lastDead = ids[slot];
      ids[slot] = 0;
    }
  }

  private void step(EventKind kind, long id, int slot, int count, int site) throws IOException {
    time += 100 + random.nextInt(800);
    event.reset(kind, id, time);
    event.thread = slot % THREADS + 1;
    event.count = count;
    event.stack = kind == EventKind.ACCESS ? 0 : site;
    event.symbol = site % (kind == EventKind.BIRTH ? TYPES : METHODS) + 1;
    event.value = kind == EventKind.BIRTH ? 64 << site % 5 : kind == EventKind.ACCESS ? 0 : 1;
    events.write(event);
    if (events.count() == EVENTS_PER_FRAME || kind == EventKind.ZOMBIE) {
      out.accept(Frame.pack(Frame.Kind.EVENTS, 1, false, events.drain()));
    }
  }

  private void hit() throws IOException {
    step(EventKind.ZOMBIE, lastDead, 0, 0, 1);
    notes.write(
        new Note.Hit(
            1,
            HitKind.USE_AFTER_RELEASE,
            lastDead,
            0,
            time,
            1,
            1,
            "io.netty.buffer.Buffer1",
            "",
            "readInt",
            "",
            "",
            "",
            "log",
            List.of()));
    notes.write(new Note.Ended(time, false));
    out.accept(Frame.pack(Frame.Kind.NOTES, 1, true, notes.drain()));
  }
}
