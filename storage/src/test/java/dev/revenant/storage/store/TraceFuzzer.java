package dev.revenant.storage.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.wire.Event;
import dev.revenant.agent.wire.EventKind;
import dev.revenant.agent.wire.EventWriter;
import dev.revenant.agent.wire.HitKind;
import dev.revenant.agent.wire.Limits;
import dev.revenant.agent.wire.Note;
import dev.revenant.agent.wire.NoteWriter;
import dev.revenant.agent.wire.WireException;
import dev.revenant.agent.wire.stream.Frame;
import dev.revenant.agent.wire.stream.StreamHeader;
import dev.revenant.storage.db.ScratchFolder;
import dev.revenant.storage.export.Export;
import dev.revenant.storage.export.ExportFormat;
import dev.revenant.storage.ingest.Loader;
import dev.revenant.storage.model.Hit;
import dev.revenant.storage.model.Lifetime;
import dev.revenant.storage.model.recording.ObjectFilter;
import dev.revenant.storage.model.recording.Progress;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.sql.QueryException;
import dev.revenant.storage.sql.SqlQuery;
import dev.revenant.storage.sql.SqlTable;
import dev.revenant.storage.table.Tuning;
import dev.revenant.storage.trace.TraceBuilder;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Opens mangled traces and runs every query on them. Its arguments are a seed and a count. */
final class TraceFuzzer {
  private static final long[] ODD_NUMBERS = {
    0, 1, 2, 3, Integer.MAX_VALUE, Limits.LIFETIME_ID, Limits.TIME_NANOS, Long.MAX_VALUE
  };

  private final Random random;

  private TraceFuzzer(long seed) {
    random = new Random(seed);
  }

  public static void main(String[] args) throws IOException {
    long first = Long.parseLong(args[0]);
    int[] outcomes = new int[2];
    try (ScratchFolder folder = ScratchFolder.create()) {
      for (long seed = first; seed < first + Long.parseLong(args[1]); seed++) {
        Path file = Files.write(folder.path().resolve("t"), new TraceFuzzer(seed).mangle(seed));
        try (Store store =
            new Store(Loader.open(file, new Tuning(16, 2, 100, 32, 500), Duration.ZERO))) {
          store.awaitLoaded(Progress.NONE);
          queryAll(store, Scope.ALL);
          queryAll(
              store, Scope.ALL.between(seed % 9_000, Scope.END).at(store.summary().duration() / 2));
          selectAll(store);
          outcomes[store.summary().complete() ? 0 : 1]++;
        } catch (IOException | QueryException | RuntimeException e) {
          throw new AssertionError("seed " + seed, e);
        }
      }
    }
    System.out.println(outcomes[0] + " tolerated, " + outcomes[1] + " with a notice");
  }

  private static void queryAll(Store store, Scope scope) throws IOException {
    store.losses(scope);
    store.leaks(scope);
    store.generation(scope);
    store.classes(scope);
    store.timeline(scope, 50);
    store.nextEvent(scope);
    store.previousEvent(scope);
    for (Hit hit : store.hits(scope)) {
      assertThat(store.history(hit.lifetime(), scope.playhead())).isPresent();
    }
    for (ObjectFilter.Liveness liveness : ObjectFilter.Liveness.values()) {
      for (Lifetime row : store.objects(scope, new ObjectFilter("", liveness, ""), 3, 20).rows()) {
        assertThat(store.history(row.id(), scope.playhead())).isPresent();
        store.earlierLives(row.id(), 100);
      }
    }
    for (ExportFormat format : ExportFormat.values()) {
      if (format != ExportFormat.H2) {
        new Export(format, scope, null)
            .writeTo(store, OutputStream.nullOutputStream(), Progress.NONE);
      }
    }
  }

  private static void selectAll(Store store) throws QueryException {
    for (SqlTable table : store.sqlTables()) {
      try (SqlQuery query = store.sql("SELECT * FROM " + table.name() + " LIMIT 500")) {
        int columns = query.start().size();
        for (List<Object> row = query.next(); row != null; row = query.next()) {
          assertThat(row).hasSize(columns);
        }
      }
    }
  }

  private byte[] mangle(long seed) throws IOException {
    List<Frame> frames = new ArrayList<>(new RandomProgram(seed, 200).trace.frames());
    for (int changes = 1 + random.nextInt(6); changes > 0; changes--) {
      int at = random.nextInt(frames.size());
      Frame frame = frames.get(at);
      switch (random.nextInt(8)) {
        case 0 -> frames.remove(at);
        case 1 -> frames.add(random.nextInt(frames.size()), frame);
        case 2 -> frames.set(at, withChangedByte(frame));
        case 3, 4 -> frames.add(at, oddNote(frame.process()));
        default -> frames.add(at, oddEvents(frame.process()));
      }
    }
    TraceBuilder trace = new TraceBuilder();
    frames.forEach(trace::add);
    byte[] bytes = trace.bytes();
    if (random.nextInt(10) == 0) {
      bytes[random.nextInt(StreamHeader.LENGTH, bytes.length)] = (byte) random.nextInt();
    }
    return bytes;
  }

  private Frame withChangedByte(Frame frame) throws WireException {
    byte[] payload = frame.payload();
    payload[random.nextInt(payload.length)] = (byte) random.nextInt();
    return Frame.pack(frame.kind(), frame.process(), false, payload);
  }

  private Frame oddEvents(int process) {
    EventWriter writer = new EventWriter();
    Event event = new Event();
    for (int left = random.nextInt(30); left > 0; left--) {
      EventKind kind = List.of(EventKind.values()).get(random.nextInt(EventKind.values().length));
      long time = random.nextInt(60) == 0 ? odd(Limits.TIME_NANOS) : random.nextInt(200_000);
      event.reset(kind, Math.max(1, odd(Limits.LIFETIME_ID)), time);
      event.related = odd(Limits.LIFETIME_ID);
      event.value = odd(Long.MAX_VALUE);
      event.count = oddId();
      event.symbol = oddId();
      event.stack = oddId();
      event.thread = oddId();
      writer.write(event);
    }
    return Frame.pack(Frame.Kind.EVENTS, process, false, writer.drain());
  }

  private Frame oddNote(int process) {
    long time = odd(Limits.TIME_NANOS);
    long lifetime = odd(Limits.LIFETIME_ID);
    NoteWriter writer = new NoteWriter();
    writer.write(
        switch (random.nextInt(7)) {
          case 0 -> new Note.Started(0, "", "", "", odd(Long.MAX_VALUE), false, "");
          case 1 -> new Note.Ended(time, random.nextBoolean());
          case 2 -> new Note.Repeated(oddId(), time, odd(Long.MAX_VALUE));
          case 3 -> new Note.Lost(odd(Long.MAX_VALUE), time, odd(Limits.TIME_NANOS), lifetime, "");
          case 4 -> new Note.Stack(oddId(), List.of(oddId(), oddId()));
          default ->
              new Note.Hit(
                  oddId(),
                  HitKind.OVER_RELEASE,
                  lifetime,
                  odd(Limits.LIFETIME_ID),
                  time,
                  oddId(),
                  oddId(),
                  "",
                  "",
                  "",
                  "",
                  "",
                  "",
                  "suspend",
                  List.of());
        });
    return Frame.pack(Frame.Kind.NOTES, process, false, writer.drain());
  }

  private int oddId() {
    return (int) odd(Integer.MAX_VALUE);
  }

  private long odd(long most) {
    return random.nextInt(3) > 0
        ? random.nextInt(40)
        : Math.min(most, ODD_NUMBERS[random.nextInt(ODD_NUMBERS.length)]);
  }
}
