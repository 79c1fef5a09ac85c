package dev.revenant.agent.stack;

import dev.revenant.agent.send.Journal;
import dev.revenant.agent.wire.Note;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Interns stacks: each is symbolised and sent once, and found again by its fingerprint. */
public final class StackTable {
  /**
   * Past this many frames in all the table starts afresh, so that recursion cannot fill the heap.
   */
  private static final int MOST_FRAMES = 2_000_000;

  private static final int FIRST_SLOTS = 1 << 10;

  private record Location(int id, StackTraceElement frame) {}

  private final Journal journal;
  private final Predicate<StackTraceElement> isAgents;
  private final boolean fast = Backtrace.isReadable();

  /** False under -XX:-StackTraceInThrowable. */
  private final boolean throwablesHaveStacks = new Throwable().getStackTrace().length > 0;

  private final Map<StackTraceElement, Location> locations = new HashMap<>();
  private volatile @Nullable Stack[] slots = new Stack[FIRST_SLOTS];
  private int stacks;
  private int frames;
  private int lastStackId;
  private int lastLocationId;

  public StackTable(Journal journal, Predicate<StackTraceElement> isAgents) {
    this.journal = journal;
    this.isAgents = isAgents;
  }

  /** The caller makes the throwable, since each frame nearer the program is one less to walk. */
  public Stack intern(Throwable here) {
    if (!fast) {
      return internSymbolised(symbolise(here));
    }
    Fingerprint print = Backtrace.of(here);
    Stack known = find(print.high, print.low);
    return known != null ? known : define(print.high, print.low, here.getStackTrace());
  }

  private Stack internSymbolised(StackTraceElement[] trace) {
    Fingerprint print = new Fingerprint();
    for (StackTraceElement frame : trace) {
      print.add(frame.getClassName());
      print.add(frame.getMethodName());
      print.add(frame.getLineNumber(), 0);
    }
    Stack known = find(print.high, print.low);
    return known != null ? known : define(print.high, print.low, trace);
  }

  private StackTraceElement[] symbolise(Throwable here) {
    if (throwablesHaveStacks) {
      return here.getStackTrace();
    }
    return StackWalker.getInstance(StackWalker.Option.SHOW_REFLECT_FRAMES)
        .walk(all -> all.map(StackWalker.StackFrame::toStackTraceElement).toList())
        .toArray(new StackTraceElement[0]);
  }

  private @Nullable Stack find(long high, long low) {
    @Nullable Stack[] table = slots;
    for (int i = (int) (low >>> 32); ; i++) {
      Stack stack = table[i & (table.length - 1)];
      if (stack == null || (stack.high == high && stack.low == low)) {
        return stack;
      }
    }
  }

  private Stack define(long high, long low, StackTraceElement[] trace) {
    synchronized (journal) {
      Stack raced = find(high, low);
      if (raced != null) {
        return raced;
      }
      makeRoom();
      List<Integer> ids = new ArrayList<>(trace.length);
      List<StackTraceElement> shared = new ArrayList<>(trace.length);
      for (StackTraceElement frame : trace) {
        if (!isAgents.test(frame)) {
          Location location = locate(frame);
          ids.add(location.id);
          shared.add(location.frame);
        }
      }
      Stack stack = new Stack(++lastStackId, high, low, shared);
      journal.note(new Note.Stack(stack.id(), ids));
      stacks++;
      frames += trace.length;
      put(slots, stack);
      return stack;
    }
  }

  private Location locate(StackTraceElement frame) {
    Location location = locations.get(frame);
    if (location == null) {
      location = new Location(++lastLocationId, frame);
      String file = frame.getFileName() == null ? "" : frame.getFileName();
      int line = frame.getLineNumber() == -1 ? 0 : frame.getLineNumber();
      journal.note(
          new Note.Location(location.id, frame.getClassName(), frame.getMethodName(), file, line));
      locations.put(frame, location);
    }
    return location;
  }

  private void makeRoom() {
    if (frames > MOST_FRAMES) {
      slots = new Stack[FIRST_SLOTS];
      locations.clear();
      stacks = 0;
      frames = 0;
    } else if (stacks * 2 >= slots.length) {
      @Nullable Stack[] larger = new Stack[slots.length * 2];
      for (Stack stack : slots) {
        if (stack != null) {
          put(larger, stack);
        }
      }
      slots = larger;
    }
  }

  private static void put(@Nullable Stack[] table, Stack stack) {
    int i = (int) (stack.low >>> 32);
    while (table[i & (table.length - 1)] != null) {
      i++;
    }
    table[i & (table.length - 1)] = stack;
  }
}
