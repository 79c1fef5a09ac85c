package dev.revenant.storage.table;

import com.carrotsearch.hppc.IntObjectHashMap;
import dev.revenant.agent.wire.Ending;
import dev.revenant.agent.wire.Glob;
import dev.revenant.agent.wire.Note;
import dev.revenant.storage.db.Database;
import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.model.Origins;
import dev.revenant.storage.model.StackFrame;
import dev.revenant.storage.model.ThreadInfo;
import java.lang.ref.SoftReference;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What one process's ids stand for. An id that was never defined gets a placeholder. */
public final class Definitions {
  public static final String UNKNOWN_CLASS = "unknown class";

  private static final Note.Type UNKNOWN_TYPE = new Note.Type(0, UNKNOWN_CLASS, "");
  private static final StackFrame UNKNOWN_FRAME =
      new StackFrame(UNKNOWN_CLASS, "?", "", 0, StackFrame.Origin.LIBRARY);
  private static final int MOST_PATTERNS = 4_096;

  /** The tables, each of which starts with the process and its own key. */
  private enum Kind {
    SYMBOL("internal.symbols", "symbol"),
    TYPE("classes", "class"),
    THREAD("threads", "thread"),
    FRAME("frames", "frame"),
    STACK("stacks", "stack"),
    SOURCE("code_sources", "class_name");

    final String table;
    final String select;

    Kind(String table, String key) {
      this.table = table;
      select = "SELECT * FROM " + table + " WHERE process = ? AND " + key + " = ?";
    }
  }

  private record Key(Kind kind, Object id) {}

  private final Database database;
  private final int process;
  private final int mostUnwrittenBytes;
  private final Set<String> libraryPackages = new LinkedHashSet<>();
  private final List<Note.FrameRule> rules = new ArrayList<>();

  /** The thousands of frames and stacks that open a trace must not delay its first hit. */
  private final Map<Key, Note> unwritten = new LinkedHashMap<>();

  /** Each step has several ids, and equal stacks are best the same object. */
  private SoftReference<@Nullable Map<Kind, IntObjectHashMap<Object>>> resolved =
      new SoftReference<>(null);

  private long unwrittenBytes;
  private boolean anyWritten;
  private boolean originsAreStale;

  public Definitions(Database database, int process, Tuning tuning) {
    this.database = database;
    this.process = process;
    this.mostUnwrittenBytes = tuning.definitionBytes();
  }

  /** Takes any note, and keeps those that define something. */
  public void add(Note note) {
    if (note instanceof Note.Location n) {
      define(Kind.FRAME, n.id(), n, Database.sizeOf(n.className(), n.method(), n.file()));
    } else if (note instanceof Note.Stack n) {
      define(Kind.STACK, n.id(), n, Database.sizeOf(n.locations()));
    } else if (note instanceof Note.Symbol n) {
      define(Kind.SYMBOL, n.id(), n, Database.sizeOf(n.text()));
    } else if (note instanceof Note.ThreadName n) {
      define(Kind.THREAD, n.id(), n, Database.sizeOf(n.name()));
    } else if (note instanceof Note.Type n) {
      define(Kind.TYPE, n.id(), n, Database.sizeOf(row(n)));
    } else if (note instanceof Note.CodeSource n) {
      define(Kind.SOURCE, n.className(), n, Database.sizeOf(row(n)));
      reconsiderFrames();
    } else if (note instanceof Note.FrameRule rule && rules.size() < MOST_PATTERNS) {
      rules.add(rule);
      reconsiderFrames();
    } else if (note instanceof Note.ProfileActive profile) {
      profile.packages().stream()
          .filter(prefix -> !prefix.isEmpty() && libraryPackages.size() < MOST_PATTERNS)
          .forEachOrdered(libraryPackages::add);
      reconsiderFrames();
    }
  }

  public void flush() {
    anyWritten |= !unwritten.isEmpty();
    unwritten.forEach((key, note) -> database.put(key.kind().table, row(note)));
    unwritten.clear();
    unwrittenBytes = 0;
  }

  /** Also fills in the origins of frames, which only users' SQL reads from the table. */
  public void flushWithOrigins() {
    flush();
    String sql = "SELECT * FROM frames WHERE process = ? AND (? OR origin IS NULL)";
    for (Note frame :
        database.select(sql, row -> note(Kind.FRAME, row), process, originsAreStale)) {
      database.update(
          "UPDATE frames SET origin = ? WHERE process = ? AND frame = ?",
          toFrame(frame).origin(),
          process,
          ((Note.Location) frame).id());
    }
    originsAreStale = false;
  }

  public String symbol(int id) {
    return id == 0
        ? ""
        : resolve(Kind.SYMBOL, id, String.class, n -> n instanceof Note.Symbol s ? s.text() : "?");
  }

  public Note.Type type(int id) {
    return resolve(
        Kind.TYPE, id, Note.Type.class, n -> n instanceof Note.Type type ? type : UNKNOWN_TYPE);
  }

  public ThreadInfo thread(int id) {
    return resolve(
        Kind.THREAD,
        id,
        ThreadInfo.class,
        n ->
            n instanceof Note.ThreadName thread
                ? new ThreadInfo(thread.javaId(), thread.name())
                : ThreadInfo.UNKNOWN);
  }

  public CallStack stack(int id) {
    return id == 0 ? CallStack.EMPTY : resolve(Kind.STACK, id, CallStack.class, this::toStack);
  }

  private void define(Kind kind, Object id, Note note, long bytes) {
    unwritten.put(new Key(kind, id), note);
    if (id instanceof Integer number) {
      resolved(kind).remove(number);
    }
    unwrittenBytes += bytes;
    if (unwrittenBytes >= mostUnwrittenBytes) {
      flush();
    }
  }

  /** A frame's origin and roles depend on notes that may come after it. */
  private void reconsiderFrames() {
    resolved.clear();
    originsAreStale = true;
  }

  private CallStack toStack(@Nullable Note note) {
    return note instanceof Note.Stack stack
        ? new CallStack(
            stack.locations().stream()
                .map(id -> resolve(Kind.FRAME, id, StackFrame.class, this::toFrame))
                .toList())
        : CallStack.EMPTY;
  }

  private StackFrame toFrame(@Nullable Note note) {
    if (!(note instanceof Note.Location at)) {
      return UNKNOWN_FRAME;
    }
    String className = at.className();
    List<Note.FrameRule> roles =
        rules.stream()
            .filter(
                rule ->
                    Glob.matches(rule.className(), className)
                        && Glob.matches(rule.method(), at.method()))
            .toList();
    Note.CodeSource source = (Note.CodeSource) find(new Key(Kind.SOURCE, className));
    boolean inLibrary = libraryPackages.stream().anyMatch(className::startsWith);
    return new StackFrame(
        className,
        at.method(),
        at.file(),
        at.line(),
        Origins.of(className, roles, source, inLibrary),
        roles,
        source);
  }

  private <T> T resolve(Kind kind, int id, Class<T> type, Function<@Nullable Note, T> convert) {
    T value = type.cast(resolved(kind).get(id));
    if (value == null) {
      value = convert.apply(find(new Key(kind, id)));
      resolved(kind).put(id, value);
    }
    return value;
  }

  private IntObjectHashMap<Object> resolved(Kind kind) {
    Map<Kind, IntObjectHashMap<Object>> byKind = resolved.get();
    if (byKind == null) {
      byKind = new EnumMap<>(Kind.class);
      resolved = new SoftReference<>(byKind);
    }
    return byKind.computeIfAbsent(kind, unused -> new IntObjectHashMap<>());
  }

  private @Nullable Note find(Key key) {
    Note note = unwritten.get(key);
    return note != null || !anyWritten
        ? note
        : database
            .first(key.kind().select, row -> note(key.kind(), row), process, key.id())
            .orElse(null);
  }

  private @Nullable Object[] row(Note note) {
    if (note instanceof Note.Location n) {
      return new Object[] {process, n.id(), n.className(), n.method(), n.file(), n.line(), null};
    } else if (note instanceof Note.Stack n) {
      return new Object[] {process, n.id(), n.locations()};
    } else if (note instanceof Note.Symbol n) {
      return new Object[] {process, n.id(), n.text()};
    } else if (note instanceof Note.ThreadName n) {
      return new Object[] {process, n.id(), n.javaId(), n.name()};
    } else if (note instanceof Note.CodeSource n) {
      return new Object[] {process, n.className(), n.file(), n.version()};
    }
    Note.Type n = (Note.Type) note;
    Note.Traits has = n.traits();
    return new Object[] {
      process,
      n.id(),
      n.className(),
      n.profile(),
      has.ending(),
      has.retain(),
      has.harmless(),
      has.nativeMemory()
    };
  }

  private static Note note(Kind kind, ResultSet row) throws SQLException {
    return switch (kind) {
      case SYMBOL -> new Note.Symbol(row.getInt(2), row.getString(3));
      case THREAD -> new Note.ThreadName(row.getInt(2), row.getLong(3), row.getString(4));
      case STACK -> new Note.Stack(row.getInt(2), Database.list(Integer.class, row.getArray(3)));
      case SOURCE -> new Note.CodeSource(row.getString(2), row.getString(3), row.getString(4));
      case FRAME ->
          new Note.Location(
              row.getInt(2), row.getString(3), row.getString(4), row.getString(5), row.getInt(6));
      case TYPE ->
          new Note.Type(
              row.getInt(2),
              row.getString(3),
              row.getString(4),
              new Note.Traits(
                  Database.constant(Ending.class, row.getString(5)),
                  row.getString(6),
                  row.getBoolean(7),
                  row.getBoolean(8)));
    };
  }
}
