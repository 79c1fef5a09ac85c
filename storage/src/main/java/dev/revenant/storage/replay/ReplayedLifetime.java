package dev.revenant.storage.replay;

import dev.revenant.agent.wire.ByteSink;
import dev.revenant.agent.wire.ByteSource;
import dev.revenant.agent.wire.Event;
import dev.revenant.agent.wire.EventKind;
import dev.revenant.agent.wire.WireException;
import dev.revenant.storage.db.StoreException;
import dev.revenant.storage.model.recording.Scope;
import java.util.function.Consumer;

/** The running state of one lifetime, with ids in place of names. */
public final class ReplayedLifetime {
  /** Far above any real object, and low enough that sums cannot overflow. */
  private static final long MOST_BYTES = 1L << 40;

  public final long id;
  public long born;
  public long ended = Scope.END;

  public long bytes;
  public long steps;
  public int type;
  public int thread;
  public int stack;
  public int test;
  public int count;
  public int accessThread;
  public int accessMethod;
  public boolean hasBirth;
  public boolean firstSeen;
  public boolean kept;
  public boolean collected;

  public ReplayedLifetime(long id) {
    this.id = id;
  }

  private static long bytesOf(Event event) {
    return Math.min(event.value, MOST_BYTES);
  }

  public void apply(Event event) {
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

  public boolean isLiving() {
    return ended == Scope.END;
  }

  /** Whether anyone is to blame if it is never released. */
  public boolean canLeak() {
    return !kept && !firstSeen;
  }

  public void writeTo(ByteSink out) {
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
  public static void readAll(byte[] packed, Consumer<ReplayedLifetime> action) {
    try {
      for (ByteSource in = new ByteSource(packed); in.hasMore(); ) {
        action.accept(read(in));
      }
    } catch (WireException e) {
      throw StoreException.unreadable(e);
    }
  }

  private static ReplayedLifetime read(ByteSource in) throws WireException {
    ReplayedLifetime state = new ReplayedLifetime(in.unsigned());
    long flags = in.unsigned();
    state.hasBirth = true;
    state.firstSeen = (flags & 1) != 0;
    state.kept = (flags & 2) != 0;
    state.collected = (flags & 4) != 0;
    state.born = in.unsigned();
    long end = in.unsigned();
    state.ended = end == 0 ? Scope.END : state.born + end - 1;

    state.bytes = in.unsigned();
    state.steps = in.unsigned();
    state.type = in.unsignedInt();
    state.thread = in.unsignedInt();
    state.stack = in.unsignedInt();
    state.test = in.unsignedInt();
    state.count = in.unsignedInt();
    state.accessThread = in.unsignedInt();
    state.accessMethod = in.unsignedInt();
    return state;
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
