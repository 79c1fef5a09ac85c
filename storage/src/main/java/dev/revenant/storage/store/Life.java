package dev.revenant.storage.store;

import dev.revenant.agent.wire.ByteSink;
import dev.revenant.agent.wire.ByteSource;
import dev.revenant.agent.wire.Event;
import dev.revenant.agent.wire.EventKind;
import dev.revenant.agent.wire.WireException;
import dev.revenant.storage.db.StoreException;
import dev.revenant.storage.model.recording.Scope;
import java.util.function.Consumer;

/** The running state of one lifetime, with ids in place of names. */
final class Life {
  /** Far above any real object, and low enough that sums cannot overflow. */
  private static final long MOST_BYTES = 1L << 40;

  final long id;
  long born;
  long ended = Scope.END;

  long bytes;
  long steps;
  int type;
  int thread;
  int stack;
  int test;
  int count;
  int accessThread;
  int accessMethod;
  boolean hasBirth;
  boolean firstSeen;
  boolean kept;
  boolean collected;

  Life(long id) {
    this.id = id;
  }

  private static long bytesOf(Event event) {
    return Math.min(event.value, MOST_BYTES);
  }

  void apply(Event event) {
    if (event.kind.isStep() && steps++ == 0) {
      begin(event);
    }
    switch (event.kind) {
      case BIRTH, FIRST_SEEN, RETAIN, RELEASE -> count = event.count;
      case ACCESS -> {
        count = event.count == 0 ? count : event.count;
        accessThread = event.thread;
        accessMethod = event.symbol;
      }
      case RESIZED -> bytes = bytesOf(event);
      case KEPT -> kept = true;
      default -> {}
    }
    if (isLiving() && (event.isDeath() || event.kind == EventKind.COLLECTED)) {
      ended = event.time;
      collected = !event.isDeath();
    }
  }

  boolean isLiving() {
    return ended == Scope.END;
  }

  /** Whether anyone is to blame if it is never released. */
  boolean canLeak() {
    return !kept && !firstSeen;
  }

  void writeTo(ByteSink out) {
    long flags = (firstSeen ? 1 : 0) | (kept ? 2 : 0) | (collected ? 4 : 0);
    long end = isLiving() ? 0 : ended - born + 1;
    for (long value : new long[] {id, flags, born, end, bytes, steps}) {
      out.unsigned(value);
    }
    for (int value : new int[] {type, thread, stack, test, count, accessThread, accessMethod}) {
      out.unsigned(value);
    }
  }

  /** Reads back what {@link #writeTo} wrote for lifetimes with a birth. */
  static void readAll(byte[] packed, Consumer<Life> action) {
    try {
      for (ByteSource in = new ByteSource(packed); in.hasMore(); ) {
        action.accept(read(in));
      }
    } catch (WireException e) {
      throw StoreException.unreadable(e);
    }
  }

  private static Life read(ByteSource in) throws WireException {
    Life life = new Life(in.unsigned());
    long flags = in.unsigned();
    life.hasBirth = true;
    life.firstSeen = (flags & 1) != 0;
    life.kept = (flags & 2) != 0;
    life.collected = (flags & 4) != 0;
    life.born = in.unsigned();
    long end = in.unsigned();
    life.ended = end == 0 ? Scope.END : life.born + end - 1;

    life.bytes = in.unsigned();
    life.steps = in.unsigned();
    life.type = in.unsignedInt();
    life.thread = in.unsignedInt();
    life.stack = in.unsignedInt();
    life.test = in.unsignedInt();
    life.count = in.unsignedInt();
    life.accessThread = in.unsignedInt();
    life.accessMethod = in.unsignedInt();
    return life;
  }

  private void begin(Event first) {
    born = first.time;
    if (first.kind.isBirth()) {
      hasBirth = true;
      firstSeen = first.kind == EventKind.FIRST_SEEN;
      type = first.symbol;
      thread = first.thread;
      stack = first.stack;
      test = first.test;
      bytes = bytesOf(first);
    }
  }
}
