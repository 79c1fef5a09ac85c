package dev.revenant.agent.wire;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Walks the payload of a notes frame. */
public final class NoteReader {
  private interface Item<T> {
    T read() throws WireException;
  }

  private final ByteSource in;

  /** What a format-1 note implies beyond itself. */
  private final ArrayDeque<Note> implied = new ArrayDeque<>();

  public NoteReader(byte[] payload) {
    this(new ByteSource(payload));
  }

  private NoteReader(ByteSource in) {
    this.in = in;
  }

  /** The next note, or null after the last. */
  public @Nullable Note next() throws WireException {
    Note note = implied.poll();
    while (note == null && in.hasMore()) {
      int tag = id();
      note = tag < NoteTags.FIRST_SIZED ? plain(tag) : new NoteReader(in.section(id())).sized(tag);
    }
    return note;
  }

  private @Nullable Note sized(int tag) throws WireException {
    return switch (tag) {
      case NoteTags.STARTED ->
          new Note.Started(
              number(), text(), text(), text(), number(), flag(), text(), id(), id(), text());
      case NoteTags.TYPE ->
          new Note.Type(
              id(), text(), text(), new Note.Traits(Ending.of(text()), text(), flag(), flag()));
      case NoteTags.PROFILE_ACTIVE -> new Note.ProfileActive(text(), list(this::text));
      case NoteTags.WARNING -> new Note.Warning(Note.Warning.Kind.of(text()), text());
      case NoteTags.FRAME_RULE -> new Note.FrameRule(text(), text(), text(), text());
      case NoteTags.CODE_SOURCE -> new Note.CodeSource(text(), text(), text());
      case NoteTags.CRASHED -> new Note.Crashed(time(), text(), text());
      case NoteTags.PAUSED ->
          new Note.Paused(
              id(), lifetime(), id(), id(), text(), time(), time(), Note.PauseOutcome.of(text()));
      case NoteTags.CAPTURED ->
          new Note.Captured(
              lifetime(), number(), in.hex("a capture's length", Limits.CAPTURED_BYTES));
      default -> null;
    };
  }

  private Note plain(int tag) throws WireException {
    return switch (tag) {
      case NoteTags.FORMAT_1_STARTED ->
          new Note.Started(number(), text(), text(), text(), number(), flag(), text());
      case NoteTags.ENDED -> new Note.Ended(time(), flag());
      case NoteTags.SYMBOL -> new Note.Symbol(id(), text());
      case NoteTags.FORMAT_1_TYPE -> new Note.Type(id(), text(), text());
      case NoteTags.THREAD_NAME -> new Note.ThreadName(id(), number(), text());
      case NoteTags.LOCATION -> new Note.Location(id(), text(), text(), text(), (int) in.signed());
      case NoteTags.STACK ->
          new Note.Stack(id(), list("a stack's depth", Limits.STACK_DEPTH, this::id));
      case NoteTags.FORMAT_1_PROFILE_ACTIVE -> {
        Note.ProfileActive profile = new Note.ProfileActive(text(), list(this::text));
        implied.addAll(Format1.frameRules(profile));
        yield profile;
      }
      case NoteTags.FORMAT_1_WARNING -> Format1.warning(text());
      case NoteTags.HIT -> hit();
      case NoteTags.REPEATED -> new Note.Repeated(id(), time(), number());
      case NoteTags.RESUMED -> new Note.Resumed(id(), time());
      case NoteTags.LOST -> new Note.Lost(number(), time(), time(), lifetime(), text());
      default -> throw WireException.damaged("a note has the unknown tag " + tag);
    };
  }

  private Note.Hit hit() throws WireException {
    return new Note.Hit(
        id(),
        HitKind.of(text()),
        lifetime(),
        lifetime(),
        time(),
        id(),
        id(),
        text(),
        text(),
        text(),
        text(),
        text(),
        text(),
        text(),
        list(() -> new Note.Field(text(), text())));
  }

  private <T> List<T> list(Item<T> item) throws WireException {
    return list("a list's length", Limits.LIST_LENGTH, item);
  }

  private <T> List<T> list(String what, int limit, Item<T> item) throws WireException {
    List<T> items = new ArrayList<>();
    for (int left = in.length(what, limit); left > 0; left--) {
      items.add(item.read());
    }
    return List.copyOf(items);
  }

  private int id() throws WireException {
    return in.unsignedInt();
  }

  private long number() throws WireException {
    return in.unsigned();
  }

  private long time() throws WireException {
    return in.atMost("a time", Limits.TIME_NANOS);
  }

  private long lifetime() throws WireException {
    return in.atMost("a lifetime's id", Limits.LIFETIME_ID);
  }

  private boolean flag() throws WireException {
    return in.unsigned() != 0;
  }

  private String text() throws WireException {
    return in.text();
  }
}
