package dev.revenant.agent.wire;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Walks the payload of a notes frame. */
public final class NoteReader {
  private interface Item<T> {
    T read() throws WireException;
  }

  private final ByteSource in;

  public NoteReader(byte[] payload) {
    in = new ByteSource(payload);
  }

  /** The next note, or null after the last. */
  public @Nullable Note next() throws WireException {
    if (!in.hasMore()) {
      return null;
    }
    int tag = id();
    return switch (tag) {
      case NoteTags.STARTED ->
          new Note.Started(number(), text(), text(), text(), number(), flag(), text());
      case NoteTags.ENDED -> new Note.Ended(time(), flag());
      case NoteTags.SYMBOL -> new Note.Symbol(id(), text());
      case NoteTags.TYPE -> new Note.Type(id(), text(), text());
      case NoteTags.THREAD_NAME -> new Note.ThreadName(id(), number(), text());
      case NoteTags.LOCATION -> new Note.Location(id(), text(), text(), text(), (int) in.signed());
      case NoteTags.STACK ->
          new Note.Stack(id(), list("a stack's depth", Limits.STACK_DEPTH, this::id));
      case NoteTags.PROFILE_ACTIVE -> new Note.ProfileActive(text(), list(this::text));
      case NoteTags.WARNING -> new Note.Warning(text());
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
