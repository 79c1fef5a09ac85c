package dev.revenant.agent.stack;

import dev.revenant.agent.boot.OutOfLine;
import dev.revenant.agent.send.Journal;
import dev.revenant.agent.wire.Note;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Interns stacks: each is symbolised and sent once, and found again by its fingerprint. */
public final class StackTable {
  /**
   * Past this many frames in all the table starts afresh, so that recursion cannot fill the heap.
   */
  private static final int MOST_FRAMES = 2_000_000;

  private static final int FIRST_SLOTS = 1 << 10;

  /** HotSpot keeps 1,024 frames, and some of those are the agent's. */
  private static final int SURELY_WHOLE = 1_000;

  private record Entry(long high, long low, Stack stack) {}

  private record Location(int id, StackTraceElement frame) {}

  private final Journal journal;
  private final Predicate<StackTraceElement> isAgents;
  private final boolean fast = Backtrace.isReadable();

  /** False under -XX:-StackTraceInThrowable. */
  private final boolean throwablesHaveStacks = new Throwable().getStackTrace().length > 0;

  private final Map<StackTraceElement, Location> locations = new HashMap<>();
  private final Map<List<StackTraceElement>, Stack> byFrames = new HashMap<>();
  private final SourceFiles files;
  private final CodeSources sources;
  private final Function<Throwable, Stack> lookUp = this::lookUp;
  private final Function<Throwable, Stack> defineNew = this::defineNew;
  private final BusyStacks busy = new BusyStacks();
  private final StackBudget budget = new StackBudget();

  private volatile @Nullable Entry[] slots = new Entry[FIRST_SLOTS];
  private int stacks;
  private int frames;
  private int lastStackId;
  private int lastLocationId;

  public StackTable(Journal journal, SourceFiles files, Predicate<StackTraceElement> isAgents) {
    this.files = files;
    this.journal = journal;
    this.isAgents = isAgents;
    sources = new CodeSources(journal);
  }

  /** The caller makes the throwable, since each frame nearer the program is one less to walk. */
  public Stack intern(Throwable here) {
    return OutOfLine.apply(lookUp, here);
  }

  private Stack lookUp(Throwable here) {
    if (!fast) {
      return internSymbolised(symbolise(here));
    }
    Fingerprint print = Backtrace.of(here);
    Stack known = find(print.high, print.low);
    return known != null ? known : OutOfLine.apply(defineNew, here);
  }

  private Stack defineNew(Throwable here) {
    Fingerprint print = Backtrace.of(here);
    for (Class<?> type : Backtrace.classesOf(here)) {
      sources.tell(type);
    }
    return define(print.high, print.low, here.getStackTrace());
  }

  public boolean hasSpare() {
    return budget.hasSome();
  }

  /** The current stack while the budget for such extras lasts, and otherwise none. */
  public Stack spare() {
    return budget.take() ? intern(new Throwable()) : Stack.NONE;
  }

  /** As {@link #intern}, for a guard that could use a call path instead, were the stack traced. */
  public Stack internOfGuard(Throwable here) {
    Stack stack = intern(here);
    if (!mayBeCut(stack)) {
      busy.walked(stack);
    }
    return stack;
  }

  /** The stacks that have become worth tracing since the last call. */
  public List<Stack> takeHot() {
    return busy.take();
  }

  boolean mayBeCut(Stack stack) {
    return stack.list().size() >= SURELY_WHOLE;
  }

  public Stack internSymbolised(StackTraceElement[] trace) {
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

  private @Nullable Stack find(long high, long low) {
    @Nullable Entry[] table = slots;
    for (int i = (int) (low >>> 32); ; i++) {
      Entry entry = table[i & (table.length - 1)];
      if (entry == null || (entry.high == high && entry.low == low)) {
        return entry == null ? null : entry.stack;
      }
    }
  }

  /** A stack gets a new fingerprint, but keeps its id, when one of its classes is rewritten. */
  private Stack define(long high, long low, StackTraceElement[] trace) {
    synchronized (journal) {
      makeRoom();
      List<Integer> ids = new ArrayList<>(trace.length);
      List<StackTraceElement> shared = new ArrayList<>(trace.length);
      for (StackTraceElement frame : trace) {
        if (!isAgents.test(frame)) {
          files.restore(frame);
          Location location = locate(frame);
          ids.add(location.id);
          shared.add(location.frame);
        }
      }
      Stack stack = byFrames.get(shared);
      if (stack == null) {
        stack = new Stack(++lastStackId, shared);
        journal.note(new Note.Stack(stack.id(), ids));
        byFrames.put(shared, stack);
      }
      stacks++;
      frames += trace.length;
      put(slots, new Entry(high, low, stack));
      return stack;
    }
  }

  private void makeRoom() {
    if (frames > MOST_FRAMES) {
      slots = new Entry[FIRST_SLOTS];
      locations.clear();
      byFrames.clear();
      stacks = 0;
      frames = 0;
    } else if (stacks * 2 >= slots.length) {
      @Nullable Entry[] larger = new Entry[slots.length * 2];
      for (Entry entry : slots) {
        if (entry != null) {
          put(larger, entry);
        }
      }
      slots = larger;
    }
  }

  private static void put(@Nullable Entry[] table, Entry entry) {
    int i = (int) (entry.low >>> 32);
    while (table[i & (table.length - 1)] != null) {
      i++;
    }
    table[i & (table.length - 1)] = entry;
  }
}
