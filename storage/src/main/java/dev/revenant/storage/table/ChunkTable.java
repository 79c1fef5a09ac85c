package dev.revenant.storage.table;

import dev.revenant.agent.wire.Event;
import dev.revenant.agent.wire.stream.EventFrames;
import dev.revenant.agent.wire.stream.Frame;
import dev.revenant.storage.db.Database;
import dev.revenant.storage.db.StoreException;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.replay.Births;
import dev.revenant.storage.replay.Deltas;
import dev.revenant.storage.replay.ReplayedLifetime;
import dev.revenant.storage.replay.Totals;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.SoftReference;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One process's chunks: their summaries in {@code time_buckets}, and their packed parts. */
public final class ChunkTable {
  private static final String COLUMNS =
      "bucket, first_time, last_time, events_before, objects_before, bytes_before, events,"
          + " live_objects, live_bytes, peak_objects, peak_bytes, highest_before, highest, births";
  private static final String SELECT = "SELECT " + COLUMNS + " FROM time_buckets WHERE ";

  /** Leaks that a trim let go, which were like a lifetime that it kept. */
  public record TrimmedLeaks(long like, long objects, long bytes) {}

  private record Decoded(long chunk, List<Event> events) {}

  private final Database database;
  private final int process;
  private final long start;
  private long endId;

  /** A page of objects asks for the same chunk a hundred times. */
  private SoftReference<@Nullable Decoded> latest = new SoftReference<>(null);

  public ChunkTable(Database database, int process, long start) {
    this.database = database;
    this.process = process;
    this.start = start;
    endId = firstId();
  }

  /** Ids have the process in their upper half, so that its chunks are neighbours in H2. */
  public long firstId() {
    return (long) process << Integer.SIZE;
  }

  /** The id that the next chunk will have. */
  public long endId() {
    return endId;
  }

  public OpenChunk open(long firstTime, Totals before, long highestBefore) {
    return new OpenChunk(endId++, firstTime, before, highestBefore);
  }

  /** Writes the chunk as it stands, over whatever was written of it before. */
  public void save(OpenChunk open, long highest) {
    Chunk chunk = open.summary(highest);
    Totals before = chunk.before();
    Totals after = chunk.after();
    latest.clear();
    database.put("internal.bucket_events", chunk.id(), open.frames.toByteArray());
    database.put("internal.bucket_deltas", chunk.id(), open.deltas.toArray());
    if (open.leaks.size() > 0) {
      database.put("internal.bucket_leaks", chunk.id(), open.leaks.toArray());
    }
    database.put(
        "time_buckets (" + COLUMNS + ", process)",
        chunk.id(),
        chunk.firstTime(),
        chunk.lastTime(),
        before.steps(),
        before.objects(),
        before.bytes(),
        after.steps() - before.steps(),
        after.objects(),
        after.bytes(),
        chunk.peakObjects(),
        chunk.peakBytes(),
        chunk.highestBefore(),
        highest,
        chunk.births().pack(),
        process);
  }

  public void addTrimmedLeaks(long time, TrimmedLeaks leaks) {
    database.update(
        "INSERT INTO internal.trimmed_leaks VALUES (?, ?, ?, ?, ?)",
        process,
        leaks.like(),
        time,
        leaks.objects(),
        leaks.bytes());
  }

  /** Takes an id from {@link #firstId} up to but without {@link #endId}. */
  public Chunk get(long id) {
    return database.first(SELECT + "bucket = ?", ChunkTable::read, id).orElseThrow();
  }

  /** The id of the first chunk with events at or after that time, or {@link #endId}. */
  public long idFrom(long time) {
    return database
        .first(
            "SELECT bucket FROM time_buckets WHERE process = ? AND last_time >= ? ORDER BY process, last_time, bucket",
            row -> row.getLong(1),
            process,
            time)
        .orElse(endId);
  }

  /** The id of the first chunk with events after that time, or {@link #endId}. */
  public long idAfter(long time) {
    return time == Scope.END ? endId : idFrom(time + 1);
  }

  /** The chunks with events from one time to another, both inclusive. */
  public List<Chunk> between(long from, long to) {
    return database.select(
        SELECT + "bucket BETWEEN ? AND ? AND first_time <= ? ORDER BY bucket",
        ChunkTable::read,
        idFrom(from),
        idAfter(to),
        to);
  }

  /** The chunk in which that lifetime was born, or its id was passed over. */
  public Optional<Chunk> ofBirth(long lifetime) {
    return database.first(
        SELECT + "process = ? AND highest >= ? ORDER BY process, highest, bucket",
        ChunkTable::read,
        process,
        lifetime);
  }

  /** The events, on the recording's time axis. They are shared, and not to be changed. */
  public List<Event> events(Chunk chunk) {
    Decoded decoded = latest.get();
    if (decoded == null || decoded.chunk() != chunk.id()) {
      decoded = new Decoded(chunk.id(), decode(chunk));
      latest = new SoftReference<>(decoded);
    }
    return decoded.events();
  }

  public Deltas.Reader deltas(Chunk chunk) {
    return new Deltas.Reader(packed("bucket_deltas", chunk.id()));
  }

  /** The part of a chunk's births that is in a scope's range. */
  public Births births(Chunk chunk, Scope scope) {
    if (scope.covers(chunk.firstTime()) && scope.covers(chunk.lastTime())) {
      return chunk.births();
    }
    Births births = new Births();
    for (Deltas.Reader delta = deltas(chunk); delta.next(); ) {
      if (scope.covers(delta.time)) {
        births.add(delta.type, delta.steps, delta.objects, delta.bytes);
      }
    }
    return births;
  }

  /** Visits at least the lifetimes that were collected while alive between two times. */
  public void forEachLeak(long from, long to, Consumer<ReplayedLifetime> action) {
    String sql = "SELECT bucket FROM internal.bucket_leaks WHERE bucket BETWEEN ? AND ?";
    for (long id : database.select(sql, row -> row.getLong(1), idFrom(from), idAfter(to))) {
      ReplayedLifetime.readAll(packed("bucket_leaks", id), action);
    }
  }

  public List<TrimmedLeaks> trimmedLeaks(long from, long to) {
    return database.select(
        "SELECT lifetime, SUM(objects), LEAST(SUM(bytes), ?) FROM internal.trimmed_leaks WHERE process = ? AND time BETWEEN ? AND ? GROUP BY lifetime",
        row -> new TrimmedLeaks(row.getLong(1), row.getLong(2), row.getLong(3)),
        Long.MAX_VALUE / 2,
        process,
        from,
        to);
  }

  private byte[] packed(String table, long id) {
    String sql = "SELECT packed FROM internal." + table + " WHERE bucket = ?";
    return database.first(sql, row -> row.getBytes(1), id).orElseThrow();
  }

  private List<Event> decode(Chunk chunk) {
    List<Event> events = new ArrayList<>();
    try {
      InputStream in = new ByteArrayInputStream(packed("bucket_events", chunk.id()));
      for (Frame frame = Frame.read(in); frame != null; frame = Frame.read(in)) {
        long previous = events.isEmpty() ? chunk.firstTime() : events.get(events.size() - 1).time;
        events.addAll(EventFrames.decode(frame, start, previous));
      }
    } catch (IOException e) {
      throw StoreException.unreadable(e);
    }
    return events;
  }

  private static Chunk read(ResultSet row) throws SQLException {
    Totals before = new Totals(row.getLong(4), row.getLong(5), row.getLong(6));
    Totals after = new Totals(before.steps() + row.getLong(7), row.getLong(8), row.getLong(9));
    return new Chunk(
        row.getLong(1),
        row.getLong(2),
        row.getLong(3),
        before,
        after,
        row.getLong(10),
        row.getLong(11),
        row.getLong(12),
        row.getLong(13),
        Births.unpack(row.getBytes(14)));
  }
}
