package dev.revenant.agent.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.wire.Event;
import dev.revenant.agent.wire.EventKind;
import dev.revenant.agent.wire.EventReader;
import dev.revenant.agent.wire.Note;
import dev.revenant.agent.wire.NoteReader;
import dev.revenant.agent.wire.stream.Frame;
import dev.revenant.agent.wire.stream.StreamHeader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * One process's stream, read whole into memory. An id that is used before it is defined fails, and
 * so does an event that is out of order.
 */
public final class Trace {
  /** A hit with its stack and the history of its zombie. */
  public record Hit(Note.Hit note, String thread, Frames stack, RecordedLifetime history) {}

  private final List<Note> notes = new ArrayList<>();
  private final List<Hit> hits = new ArrayList<>();
  private final Map<Long, RecordedLifetime> histories = new LinkedHashMap<>();
  private final Map<Integer, String> symbols = new HashMap<>(Map.of(0, ""));
  private final Map<Integer, String> types = new HashMap<>();
  private final Map<Integer, String> threads = new HashMap<>(Map.of(0, ""));
  private final Map<Integer, Note.Location> locations = new HashMap<>();
  private final Map<Integer, Frames> stacks = new HashMap<>(Map.of(0, new Frames(List.of())));
  private boolean closed;
  private long latestTime;
  private long latestBirth;

  Trace() {}

  public static Trace of(byte[] file) {
    Trace trace = new Trace();
    try (InputStream in = new ByteArrayInputStream(file)) {
      StreamHeader.read(in);
      for (Frame frame = Frame.read(in); frame != null; frame = Frame.read(in)) {
        trace.add(frame);
      }
      return trace;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public List<Hit> hits() {
    return hits;
  }

  /** The hits whose stacks pass through a sample's method. */
  public List<Hit> hitsIn(String method) {
    return hits.stream().filter(hit -> hit.stack.isIn(method)).toList();
  }

  public Hit onlyHitIn(String method) {
    assertThat(hitsIn(method)).as("hits in %s", method).hasSize(1);
    return hitsIn(method).get(0);
  }

  public List<RecordedLifetime> histories() {
    return List.copyOf(histories.values());
  }

  public RecordedLifetime history(long lifetime) {
    return histories.get(lifetime);
  }

  /** The lifetimes whose birth stacks pass through a sample's method. */
  public List<RecordedLifetime> bornIn(String method) {
    return histories().stream().filter(history -> history.birth().stack().isIn(method)).toList();
  }

  public List<RecordedLifetime> leaks() {
    return histories().stream().filter(RecordedLifetime::isLeak).toList();
  }

  public <T extends Note> List<T> notes(Class<T> kind) {
    return notes.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  public List<String> warnings() {
    return notes(Note.Warning.class).stream().map(Note.Warning::text).toList();
  }

  public List<Note.Lost> losses() {
    return notes(Note.Lost.class);
  }

  public List<String> profiles() {
    return notes(Note.ProfileActive.class).stream().map(Note.ProfileActive::name).toList();
  }

  /** Whether the process ended its stream and the file was closed. */
  public boolean isComplete() {
    return closed && !notes(Note.Ended.class).isEmpty();
  }

  void add(Frame frame) throws IOException {
    switch (frame.kind()) {
      case END -> closed = true;
      case NOTES -> {
        NoteReader reader = new NoteReader(frame.payload());
        for (Note note = reader.next(); note != null; note = reader.next()) {
          add(note);
        }
      }
      case EVENTS -> {
        EventReader reader = new EventReader(frame.payload());
        for (Event event = new Event(); reader.next(event); ) {
          checkOrder(event);
          histories
              .computeIfAbsent(event.lifetime, id -> new RecordedLifetime())
              .steps
              .add(resolve(event));
        }
      }
    }
  }

  private void checkOrder(Event event) {
    if (event.time < latestTime || (event.kind.isBirth() && event.lifetime <= latestBirth)) {
      throw new AssertionError(event.kind + " of #" + event.lifetime + " is out of order");
    }
    latestTime = event.time;
    latestBirth = event.kind.isBirth() ? event.lifetime : latestBirth;
  }

  private void add(Note note) {
    notes.add(note);
    if (note instanceof Note.Symbol symbol) {
      symbols.put(symbol.id(), symbol.text());
    } else if (note instanceof Note.Type type) {
      types.put(type.id(), type.className());
    } else if (note instanceof Note.ThreadName thread) {
      threads.put(thread.id(), thread.name());
    } else if (note instanceof Note.Location location) {
      locations.put(location.id(), location);
    } else if (note instanceof Note.Stack stack) {
      stacks.put(
          stack.id(),
          new Frames(stack.locations().stream().map(id -> defined(locations, id)).toList()));
    } else if (note instanceof Note.Hit hit) {
      hits.add(
          new Hit(
              hit,
              defined(threads, hit.thread()),
              defined(stacks, hit.stack()),
              history(hit.lifetime())));
    }
  }

  private RecordedLifetime.Step resolve(Event event) {
    return new RecordedLifetime.Step(
        event.kind,
        event.count,
        event.value,
        event.related,
        defined(
            event.kind.isBirth() || event.kind == EventKind.TRIMMED_BIRTHS ? types : symbols,
            event.symbol),
        defined(threads, event.thread),
        defined(stacks, event.stack),
        defined(symbols, event.view),
        defined(symbols, event.owner),
        defined(symbols, event.test),
        Objects.requireNonNullElse(event.note, ""));
  }

  private static <T> T defined(Map<Integer, T> definitions, int id) {
    return Objects.requireNonNull(definitions.get(id), "an id is used before it is defined");
  }
}
