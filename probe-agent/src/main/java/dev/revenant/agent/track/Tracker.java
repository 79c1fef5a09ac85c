package dev.revenant.agent.track;

import dev.revenant.agent.profile.Catalog;
import dev.revenant.agent.reflect.Members;
import dev.revenant.agent.send.Journal;
import dev.revenant.agent.send.Lane;
import dev.revenant.agent.send.Symbols;
import dev.revenant.agent.stack.KnownPaths;
import dev.revenant.agent.stack.Stack;
import dev.revenant.agent.stack.StackTable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The parts of one recording that guards work with. */
public final class Tracker {
  private static final int TICKS_BETWEEN_SWEEPS = 10;

  public final Settings settings;
  public final Journal journal;
  public final Members members;
  public final Symbols symbols;
  public final StackTable stacks;
  public final KnownPaths paths;
  public final Faults faults = new Faults();
  public final Threads threads;
  public final Shapes shapes;
  public final Lifetimes lifetimes;
  public final Counts counts;
  public final Accesses accesses;
  public final Hits hits;
  public final Suspensions suspensions;
  public final Treadmill treadmill;
  public final Gaps gaps;
  public final CrashEvidence crashEvidence;

  /** Guards do nothing until all of them are in, and nothing once the recording is over. */
  public volatile boolean active;

  private final HitSites hitSites;
  private final Leaks leaks;
  private int ticks;

  public Tracker(
      Settings settings, Catalog catalog, Journal journal, Members members, StackTable stacks) {
    this.settings = settings;
    this.journal = journal;
    this.members = members;
    this.stacks = stacks;
    paths = new KnownPaths(stacks);
    List<Ledger> ledgers = new ArrayList<>();
    for (Lane lane : journal.lanes()) {
      ledgers.add(new Ledger(journal, lane));
    }
    Handles handles = new Handles();
    symbols = new Symbols(journal);
    threads = new Threads(journal, faults);
    gaps = new Gaps(journal);
    crashEvidence = new CrashEvidence(journal);
    shapes = new Shapes(catalog, settings, members, journal, symbols, gaps);
    lifetimes = new Lifetimes(this, shapes, handles, ledgers);
    counts = new Counts(faults);
    accesses = new Accesses(this, settings);
    hitSites = new HitSites(journal, catalog);
    hits = new Hits(this, hitSites);
    suspensions = new Suspensions(journal);
    treadmill = new Treadmill(hits, settings.treadmillBytes());
    leaks = new Leaks(journal, ledgers, handles, counts, lifetimes);
  }

  public Method method(String name) {
    return new Method(name, symbols);
  }

  /** The current stack, unless stacks are off. */
  public Stack stackHere() {
    return settings.stacks() ? stacks.intern(new Throwable()) : Stack.NONE;
  }

  /** The same, from the throwable or call path that the guarded method came with, if any. */
  public Stack stackHere(ThreadState thread, @Nullable Object here) {
    if (here instanceof long[] path) {
      return paths.find(path, thread.anchors());
    }
    return here instanceof Throwable ahead ? stacks.internOfGuard(ahead) : stackHere();
  }

  /** The symbol of the receiver's class where it is only a view of the lifetime, or else 0. */
  public int viewSymbol(Lifetime lifetime, Object receiver) {
    return lifetime.get() == receiver ? 0 : shapes.symbolOf(shapes.of(receiver));
  }

  /**
   * Describes the current call on a lifetime, or with none the call that begins one. It first makes
   * room for the event, since that cannot be done under a lane's monitor.
   */
  public Step step(
      ThreadState thread,
      @Nullable Lifetime lifetime,
      Method method,
      int view,
      Stack stack,
      @Nullable String note) {
    journal.makeRoom();
    if (lifetime != null) {
      thread.recent.add(lifetime);
    }
    int outermost = lifetime == null ? 0 : thread.viewOf(lifetime.id, view);
    return new Step(
        threads.idOf(thread),
        stack,
        method.symbol(),
        outermost,
        thread.owner(),
        thread.cause(),
        note);
  }

  /** Does the periodic work, and sends what has gathered since the last time. */
  public void tick() {
    if (++ticks % TICKS_BETWEEN_SWEEPS == 0) {
      leaks.sweepAfterCollection();
    }
    faults.report(journal);
    hitSites.reportRepeats();
    journal.flush();
  }

  /**
   * Ends the recording.
   *
   * @param detached whether the program is cut short or goes on, so that the living are no leaks
   * @param unguard takes the guards out, before the collector hears that the recording is over
   */
  public void finish(boolean detached, Runnable unguard) {
    try {
      // While the guards still work: an object released unseen and then collected looks leaked.
      leaks.close(!detached);
      active = false;
      suspensions.resumeAll();
      shapes.reportUnmatched();
      treadmill.stop(threads.get());
      leaks.endRuns();
      unguard.run();
      tick();
    } finally {
      active = false;
      journal.end(detached);
    }
  }
}
