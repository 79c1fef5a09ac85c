package dev.revenant.agent.track;

import dev.revenant.agent.profile.TypeRules.Trait;
import dev.revenant.agent.send.Journal;
import dev.revenant.agent.send.Lane;
import dev.revenant.agent.stack.Stack;
import dev.revenant.agent.track.capture.Captures;
import dev.revenant.agent.track.types.BufferFacts;
import dev.revenant.agent.track.types.ClassFacts;
import dev.revenant.agent.track.types.Gaps;
import dev.revenant.agent.track.types.KnownClasses;
import dev.revenant.agent.wire.EventKind;
import java.nio.Buffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds the lifetime behind an object, begins new ones, and adds facts to them. */
public final class Lifetimes {
  /** More views around one object than this means that they form a circle. */
  private static final int MOST_VIEWS = 256;

  public final Captures captures;

  private final int sample;
  private final Journal journal;
  private final Threads threads;
  private final Counts counts;
  private final Gaps gaps;
  private final KnownClasses classes;
  private final BufferFacts bufferFacts = new BufferFacts();
  private final DirectBuffers directBuffers;
  final LifetimeTable table;
  final List<LaneWriter> writers = new ArrayList<>();
  private final Object adoption = new Object();
  private volatile @Nullable Consumer<LifetimeState> birthObserver;
  private boolean adopts;
  private @Nullable CallsUnderWay underWay;

  public Lifetimes(
      int sample,
      Journal journal,
      Threads threads,
      KnownClasses classes,
      Counts counts,
      Gaps gaps,
      Captures captures) {
    this.captures = captures;
    this.sample = sample;
    this.journal = journal;
    this.threads = threads;
    this.classes = classes;
    this.counts = counts;
    this.gaps = gaps;
    directBuffers = new DirectBuffers(this, threads, counts, classes, journal);
    for (Lane lane : journal.lanes()) {
      writers.add(new LaneWriter(journal, lane));
    }
    table = new LifetimeTable(writers.get(0));
  }

  public DirectBuffers directBuffers() {
    return directBuffers;
  }

  public boolean areSampled() {
    return sample > 1;
  }

  public void observeBirths(Consumer<LifetimeState> observer) {
    birthObserver = observer;
  }

  /** Switches the guards on in a running program, whose unknown objects were born before. */
  public void adoptStrangers() {
    // Births wait, so that no call slips in between the last unguarded entry and the look.
    synchronized (adoption) {
      adopts = true;
      threads.switchGuards(true);
      underWay = new CallsUnderWay(classes.catalog);
    }
  }

  /** The lifetime that an object has, or shares as a view. */
  public @Nullable LifetimeState find(ThreadState thread, @Nullable Object object) {
    if (object == null) {
      return null;
    }
    ClassFacts facts = classes.of(object);
    LifetimeState known =
        facts.isView() ? behind(thread, object, facts) : ownOrAdopted(thread, object, facts);
    return known == null || known.isUntracked() || known.collected ? null : known;
  }

  /** Whether {@link #find} would find none, as far as fields tell. This loads no class. */
  public boolean surelyLacks(Object object, ClassFacts objectFacts) {
    Object owner = object;
    ClassFacts facts = objectFacts;
    for (int views = 0; facts.isView(); views++) {
      owner = views < MOST_VIEWS ? facts.peekViewed(owner) : null;
      facts = owner == null ? null : classes.peek(owner);
      if (owner == null || facts == null) {
        return false;
      }
    }
    LifetimeState known = table.get(owner, facts);
    return known == null ? !adopts || facts.adoptingProfile() == null : known.isUntracked();
  }

  private @Nullable LifetimeState ownOrAdopted(
      ThreadState thread, Object object, ClassFacts facts) {
    LifetimeState known = table.get(object, facts);
    return known == null && adopts ? adopt(thread, object, facts) : known;
  }

  /**
   * A view that can never stand for another object keeps the answer where guarded code finds it.
   */
  private @Nullable LifetimeState behind(ThreadState thread, Object view, ClassFacts viewFacts) {
    Object owner = view;
    ClassFacts facts = viewFacts;
    boolean fixed = true;
    for (int views = 0; facts.isView(); views++) {
      fixed &= facts.isFixedView(owner);
      owner = views < MOST_VIEWS ? facts.viewed(owner) : null;
      if (owner == null) {
        return null;
      }
      facts = classes.of(owner);
    }
    LifetimeState known = ownOrAdopted(thread, owner, facts);
    if (fixed && known != null) {
      table.remember(view, viewFacts, known);
    }
    return known;
  }

  /** The object's own lifetime, if it was ever given one or left out. */
  public @Nullable LifetimeState own(Object object, ClassFacts facts) {
    return table.get(object, facts);
  }

  /** Decides whether a newborn is tracked. If not, it loses any earlier life. */
  public boolean admit(ThreadState thread, Object object, ClassFacts facts) {
    // Random, because every Nth birth would always pick the same object of a request.
    boolean sampled = sample == 1 || ThreadLocalRandom.current().nextInt(sample) == 0;
    if (sampled && !thread.isWithin(ThreadState.HIDES_BIRTHS)) {
      return true;
    }
    table.leaveOut(object, facts);
    return false;
  }

  /** Begins a lifetime for an object that has none, or whose last has ended. */
  public LifetimeState begin(
      ThreadState thread,
      Object object,
      ClassFacts facts,
      String profile,
      Caller step,
      int count,
      long bytes) {
    ClassFacts own =
        object instanceof Buffer ? bufferFacts.of(object.getClass(), facts, profile) : facts;
    LifetimeState born = new LifetimeState(object, own, writerOf(thread));
    born.count = count;
    born.bytes = bytes;
    thread.recent.add(born);
    int test = threads.testOf(thread);
    if (!adopts) {
      return register(born, object, profile, step, test);
    }
    // Another thread must not put a first sighting in this birth's place.
    synchronized (adoption) {
      register(born, object, profile, step, test);
      if (underWay != null && underWay.mayExcuseBirth()) {
        keep(born);
      }
      return born;
    }
  }

  /** Makes another object a handle of the lifetime. */
  public void alias(Object view, LifetimeState lifetime) {
    table.put(view, classes.of(view), lifetime);
  }

  /** Takes a handle from its lifetime, when it passes to an owner that is not tracked. */
  public void unalias(Object view) {
    table.leaveOut(view, classes.of(view));
  }

  public void resize(LifetimeState lifetime, long bytes) {
    if (bytes != lifetime.bytes && !lifetime.dead) {
      journal.makeRoom();
      synchronized (lifetime.writer.lane) {
        lifetime.writer.mark(EventKind.RESIZED, lifetime, bytes, 0, 0);
        lifetime.bytes = bytes;
      }
    }
  }

  /** Marks a lifetime as one that nobody has to end. */
  public void keep(LifetimeState lifetime) {
    synchronized (lifetime.writer.lane) {
      if (!lifetime.kept && !lifetime.dead) {
        lifetime.writer.mark(EventKind.KEPT, lifetime, 0, 0, 0);
        lifetime.kept = true;
      }
    }
  }

  /** The same, unless the garbage collector takes its object first. */
  public void keepWhileReachable(LifetimeState lifetime) {
    synchronized (lifetime.writer.lane) {
      lifetime.keptWhileReachable = true;
    }
  }

  /** Notes that the memory has another owner too, so that its escaped views are not accused. */
  public void shareMemory(LifetimeState lifetime) {
    lifetime.sharesMemory = true;
  }

  /** Makes the child unusable from its parent's death on. */
  public void link(LifetimeState child, LifetimeState parent) {
    synchronized (child.writer.lane) {
      if (child.parent != parent && !child.dead && !parent.descendsFrom(child)) {
        // The parent's birth may be in another lane, and must come first.
        long time = parent.writer == child.writer ? 0 : journal.now();
        child.writer.mark(EventKind.CHILD_OF, child, 0, parent.id, time);
        child.setParent(parent);
      }
    }
  }

  /**
   * Whether a lifetime that the record calls dead may be accused. In doubt, the library is asked.
   */
  public boolean isSurelyDead(ThreadState thread, LifetimeState zombie) {
    counts.confirmAbort(zombie);
    gaps.find();
    if (!counts.isInDoubt(zombie) && !zombie.facts.gap().isSuspected()) {
      return true;
    }
    if (zombie.facts.gap().lasts()) {
      return false;
    }
    Object object = zombie.get();
    int actual = zombie.facts.countOf(object);
    if (actual > 0 && object != null && zombie.dead && own(object, zombie.facts) == zombie) {
      adopt(thread, object, zombie.facts);
    }
    return actual == 0
        || (actual < 0 && !counts.hadFault(zombie) && !zombie.facts.gap().isSuspected());
  }

  /** Takes up an object whose birth was not seen, unless it is dead or its count is unknowable. */
  private @Nullable LifetimeState adopt(ThreadState thread, Object object, ClassFacts facts) {
    String profile = facts.adoptingProfile();
    if (profile == null) {
      return null;
    }
    LifetimeState earlier = table.get(object, facts);
    int count = facts.countAtFirstSight(object);
    if (count <= 0 || !admit(thread, object, facts)) {
      return null;
    }
    Caller step = new Caller(threads.idOf(thread), Stack.NONE, 0, null);
    LifetimeState seen = new LifetimeState(object, facts, writerOf(thread));
    seen.count = count;
    seen.adopted = true;
    journal.makeRoom();
    synchronized (adoption) {
      LifetimeState raced = table.get(object, facts);
      if (raced != earlier) {
        return raced == null || raced.isUntracked() ? null : raced;
      }
      return register(seen, object, profile, step, 0);
    }
  }

  /** A thread's newborn share a writer, which is then that thread's alone until it hands one on. */
  private LaneWriter writerOf(ThreadState thread) {
    return writers.get(thread.id % writers.size());
  }

  private LifetimeState register(
      LifetimeState born, Object object, String profile, Caller step, int test) {
    // A buffer is looked up by its class alone, whichever profile its lifetime belongs to.
    ClassFacts key = object instanceof Buffer ? classes.of(object) : born.facts;
    LifetimeState earlier = table.get(object, key);
    if (earlier != null) {
      counts.confirmDeath(earlier);
    }
    int type = classes.typeOf(born.facts, profile);
    born.faultsBefore = threads.faults.counting;
    synchronized (born.writer.lane) {
      born.writer.birth(born, type, step, earlier == null ? 0 : earlier.id, test);
    }
    table.put(object, key, born);
    if (born.facts.has(Trait.COLLECTABLE)) {
      keep(born);
    }
    Consumer<LifetimeState> observer = birthObserver;
    if (observer != null) {
      observer.accept(born);
    }
    return born;
  }
}
