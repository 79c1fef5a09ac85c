package dev.revenant.agent.wire;

import java.util.HexFormat;
import java.util.List;

/** Builds the payload of a notes frame. Each note is its tag, then its components in order. */
public final class NoteWriter {
  private final ByteSink payload = new ByteSink(1024);

  /** Adds the note whole or, should the stack or the heap run out, not at all. */
  public void write(Note note) {
    int start = payload.size;
    boolean whole = false;
    try {
      encode(note);
      whole = true;
    } finally {
      if (!whole) {
        payload.size = start;
      }
    }
  }

  public int size() {
    return payload.size;
  }

  /** Returns the payload and starts the next one. */
  public byte[] drain() {
    byte[] bytes = payload.toArray();
    payload.size = 0;
    return bytes;
  }

  private void encode(Note note) {
    if (note instanceof Note.Location n) {
      numbers(NoteTags.LOCATION, n.id());
      texts(n.className(), n.method(), n.file());
      payload.signed(n.line());
    } else if (note instanceof Note.Stack n) {
      numbers(NoteTags.STACK, n.id());
      for (int location : counted(n.locations(), Limits.STACK_DEPTH)) {
        payload.unsigned(location);
      }
    } else if (note instanceof Note.Symbol n) {
      numbers(NoteTags.SYMBOL, n.id());
      texts(n.text());

    } else if (note instanceof Note.ThreadName n) {
      numbers(NoteTags.THREAD_NAME, n.id(), n.javaId());
      texts(n.name());
    } else if (note instanceof Note.Hit n) {
      encodeHit(n);
    } else if (note instanceof Note.Repeated n) {
      numbers(NoteTags.REPEATED, n.hit(), n.time(), n.occurrences());
    } else if (note instanceof Note.Resumed n) {
      numbers(NoteTags.RESUMED, n.hit(), n.time());
    } else if (note instanceof Note.Lost n) {
      numbers(NoteTags.LOST, n.events(), n.from(), n.to(), n.lifetime());
      texts(n.reason());
    } else if (note instanceof Note.Ended n) {
      numbers(NoteTags.ENDED, n.time(), n.detached() ? 1 : 0);
    } else {
      NoteWriter fields = new NoteWriter();
      payload.unsigned(fields.encodeSized(note));
      payload.section(fields.payload);
    }
  }

  /** Writes the fields alone, and returns the tag. */
  private int encodeSized(Note note) {
    if (note instanceof Note.Started n) {
      numbers(n.pid());
      texts(n.command(), n.workingFolder(), n.javaVersion());
      numbers(n.epochNanos(), n.attached() ? 1 : 0);
      texts(n.options());
      numbers(n.format(), n.sample());
      texts(n.crashLog());
      return NoteTags.STARTED;
    } else if (note instanceof Note.Type n) {
      numbers(n.id());
      texts(n.className(), n.profile(), n.traits().ending().label(), n.traits().retain());
      numbers(n.traits().harmless() ? 1 : 0, n.traits().nativeMemory() ? 1 : 0);
      return NoteTags.TYPE;
    } else if (note instanceof Note.ProfileActive n) {
      texts(n.name());
      texts(counted(n.packages(), Limits.LIST_LENGTH).toArray(new String[0]));
      return NoteTags.PROFILE_ACTIVE;
    } else if (note instanceof Note.Warning n) {
      texts(n.kind().name(), n.text());
      return NoteTags.WARNING;
    } else if (note instanceof Note.FrameRule n) {
      texts(n.role(), n.className(), n.method(), n.detail());
      return NoteTags.FRAME_RULE;
    } else if (note instanceof Note.CodeSource n) {
      texts(n.className(), n.file(), n.version());
      return NoteTags.CODE_SOURCE;
    } else if (note instanceof Note.Crashed n) {
      numbers(n.time());
      texts(n.log(), n.cause());
      return NoteTags.CRASHED;
    } else if (note instanceof Note.Paused n) {
      numbers(n.trial(), n.lifetime(), n.thread(), n.stack());
      texts(n.method());
      numbers(n.from(), n.to());
      texts(n.outcome().name());
      return NoteTags.PAUSED;
    } else if (note instanceof Note.Captured n) {
      byte[] bytes = HexFormat.of().parseHex(n.hex());
      numbers(n.lifetime(), n.size(), bytes.length);
      payload.append(bytes, bytes.length);
      return NoteTags.CAPTURED;
    }
    throw new IllegalArgumentException("no encoding for " + note.getClass());
  }

  private void encodeHit(Note.Hit hit) {
    numbers(NoteTags.HIT, hit.id());
    texts(hit.kind().label());
    numbers(hit.lifetime(), hit.child(), hit.time(), hit.thread(), hit.stack());
    texts(hit.className(), hit.viewClass(), hit.method(), hit.owner());
    texts(hit.test(), hit.detail(), hit.action());
    for (Note.Field field : counted(hit.fields(), Limits.LIST_LENGTH)) {
      texts(field.name(), field.value());
    }
  }

  /** Writes a list's length, and returns the items that must follow. */
  private <T> List<T> counted(List<T> items, int limit) {
    List<T> kept = items.subList(0, Math.min(items.size(), limit));
    payload.unsigned(kept.size());
    return kept;
  }

  private void numbers(long... values) {
    for (long value : values) {
      payload.unsigned(value);
    }
  }

  private void texts(String... values) {
    for (String value : values) {
      payload.text(value);
    }
  }
}
