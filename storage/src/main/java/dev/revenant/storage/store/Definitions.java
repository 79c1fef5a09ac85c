package dev.revenant.storage.store;

import dev.revenant.agent.wire.Glob;
import dev.revenant.agent.wire.Note;
import dev.revenant.agent.wire.NoteReader;
import dev.revenant.agent.wire.WireException;
import dev.revenant.storage.db.StoreException;
import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.model.StackFrame;
import dev.revenant.storage.model.ThreadInfo;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What one process's ids stand for. An id that was never defined gets a placeholder. */
final class Definitions {
  static final String UNKNOWN_CLASS = "unknown class";

  private static final Note.Type UNKNOWN_TYPE = new Note.Type(0, UNKNOWN_CLASS, "");
  private static final List<String> JDK = List.of("java.", "javax.", "jdk.", "sun.", "com.sun.");
  private static final int MOST_LIBRARY_PACKAGES = 4_096;

  private enum Kind {
    SYMBOL,
    TYPE,
    THREAD,
    LOCATION,
    STACK
  }

  private final int process;
  private final Tables tables;
  private final Set<String> libraryPackages = new LinkedHashSet<>();

  private final List<Note.FrameRule> rules = new ArrayList<>();
  private final Map<String, Note.CodeSource> sources = new HashMap<>();

  Definitions(int process, Tables tables) {
    this.process = process;
    this.tables = tables;
  }

  /** Stores the note, and returns false if it is no definition. */
  boolean add(Note note) {
    long key = keyOf(note);
    if (key != 0) {
      tables.definitions.put(key, tables.pack(note));
      tables.resolved.remove(key);
    }
    return key != 0;
  }

  void addLibrary(List<String> packages) {
    packages.stream()
        .filter(prefix -> !prefix.isEmpty() && libraryPackages.size() < MOST_LIBRARY_PACKAGES)
        .forEachOrdered(libraryPackages::add);
    // Frames that passed for the application's may be the library's.
    tables.resolved.clear();
  }

  void addRule(Note.FrameRule rule) {
    rules.add(rule);
    tables.resolved.clear();
  }

  void addSource(Note.CodeSource source) {
    sources.put(source.className(), source);
    tables.resolved.clear();
  }

  String symbol(int id) {
    return id == 0
        ? ""
        : resolve(Kind.SYMBOL, id, String.class, n -> n instanceof Note.Symbol s ? s.text() : "?");
  }

  Note.Type type(int id) {
    return resolve(
        Kind.TYPE, id, Note.Type.class, n -> n instanceof Note.Type type ? type : UNKNOWN_TYPE);
  }

  ThreadInfo thread(int id) {
    return resolve(
        Kind.THREAD,
        id,
        ThreadInfo.class,
        n ->
            n instanceof Note.ThreadName thread
                ? new ThreadInfo(thread.javaId(), thread.name())
                : ThreadInfo.UNKNOWN);
  }

  CallStack stack(int id) {
    return id == 0 ? CallStack.EMPTY : resolve(Kind.STACK, id, CallStack.class, this::toStack);
  }

  private CallStack toStack(@Nullable Note note) {
    return note instanceof Note.Stack stack
        ? new CallStack(stack.locations().stream().map(this::frame).toList())
        : CallStack.EMPTY;
  }

  private StackFrame frame(int id) {
    return resolve(
        Kind.LOCATION,
        id,
        StackFrame.class,
        n ->
            n instanceof Note.Location at
                ? new StackFrame(
                    at.className(),
                    at.method(),
                    at.file(),
                    at.line(),
                    origin(at.className()),
                    rules.stream()
                        .filter(
                            rule ->
                                Glob.matches(rule.className(), at.className())
                                    && Glob.matches(rule.method(), at.method()))
                        .toList(),
                    sources.get(at.className()))
                : new StackFrame(UNKNOWN_CLASS, "?", "", 0, StackFrame.Origin.LIBRARY));
  }

  private StackFrame.Origin origin(String className) {
    if (JDK.stream().anyMatch(className::startsWith)) {
      return StackFrame.Origin.JDK;
    }
    return libraryPackages.stream().anyMatch(className::startsWith)
        ? StackFrame.Origin.LIBRARY
        : StackFrame.Origin.APPLICATION;
  }

  private <T> T resolve(Kind kind, int id, Class<T> type, Function<@Nullable Note, T> convert) {
    long key = key(kind, id);
    Object cached = tables.resolved.get(key);
    if (cached != null) {
      return type.cast(cached);
    }
    byte[] packed = tables.definitions.get(key);
    try {
      T value = convert.apply(new NoteReader(packed).next());
      tables.resolved.put(key, value, packed.length);
      return value;
    } catch (WireException e) {
      throw StoreException.unreadable(e);
    }
  }

  private long keyOf(Note note) {
    if (note instanceof Note.Location n) {
      return key(Kind.LOCATION, n.id());
    } else if (note instanceof Note.Stack n) {
      return key(Kind.STACK, n.id());
    } else if (note instanceof Note.Symbol n) {
      return key(Kind.SYMBOL, n.id());
    } else if (note instanceof Note.ThreadName n) {
      return key(Kind.THREAD, n.id());
    }
    return note instanceof Note.Type n ? key(Kind.TYPE, n.id()) : 0;
  }

  @SuppressWarnings("EnumOrdinal") // The keys never outlive this process.
  private long key(Kind kind, int id) {
    return (long) process << 40 | (long) kind.ordinal() << 32 | id;
  }
}
