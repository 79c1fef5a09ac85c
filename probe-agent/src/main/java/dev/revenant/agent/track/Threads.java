package dev.revenant.agent.track;

import dev.revenant.agent.boot.ThreadTable;
import dev.revenant.agent.send.Journal;
import dev.revenant.agent.wire.Note;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Each thread's state, name and running test. */
public final class Threads extends ThreadTable<ThreadState> {
  private final Journal journal;
  final Faults faults;
  private final AtomicInteger lastId = new AtomicInteger();
  private final Set<Integer> runningTests = new LinkedHashSet<>();
  private volatile int onlyTest;
  private volatile boolean guarding;

  public Threads(Journal journal, Faults faults) {
    this.journal = journal;
    this.faults = faults;
  }

  /** Guards do nothing until all of them are in, and nothing once the recording is over. */
  public void switchGuards(boolean on) {
    guarding = on;
  }

  /** The current thread's state, or null while guards are to do nothing on it. */
  public @Nullable ThreadState guarded() {
    ThreadState thread = guarding ? current() : null;
    return thread == null || thread.inAgent ? null : thread;
  }

  public Faults faults() {
    return faults;
  }

  @Override
  protected ThreadState initialValue() {
    return new ThreadState(faults);
  }

  /** The id of the current thread under its current name. */
  @SuppressWarnings("ReferenceEquality") // A new string means a renaming, and is cheaper to see.
  int idOf(ThreadState thread) {
    Thread current = Thread.currentThread();
    String name = current.getName();
    if (name != thread.name) {
      int id = name.equals(thread.name) ? thread.id : lastId.incrementAndGet();
      if (id != thread.id) {
        journal.note(new Note.ThreadName(id, Math.max(0, current.getId()), name));
      }
      thread.id = id;
      thread.name = name;
    }
    return thread.id;
  }

  public synchronized void testChanged(ThreadState thread, int test, boolean running) {
    if (running) {
      runningTests.add(test);
    } else {
      runningTests.remove(test);
    }
    thread.test = running ? test : 0;
    onlyTest = runningTests.size() == 1 ? runningTests.iterator().next() : 0;
  }

  /** The thread's own test or, on a thread that a test started or feeds, the only one running. */
  int testOf(ThreadState thread) {
    return thread.test != 0 ? thread.test : onlyTest;
  }
}
