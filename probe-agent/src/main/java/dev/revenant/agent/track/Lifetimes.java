package dev.revenant.agent.track;

import dev.revenant.agent.profile.TypeRules;
import dev.revenant.agent.profile.TypeRules.Trait;
import dev.revenant.agent.profile.Verb;
import dev.revenant.agent.reflect.Slot;
import dev.revenant.agent.reflect.Value;
import dev.revenant.agent.stack.Stack;
import dev.revenant.agent.wire.EventKind;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** Finds the lifetime behind an object, begins new ones, and adds facts to them. */
public final class Lifetimes {
  /** More views around one object than this means that they form a circle. */
  private static final int MOST_VIEWS = 256;

  private final Tracker tracker;
  private final Shapes shapes;
  private final Handles handles;
  private final List<Ledger> ledgers;
  private final Object adoption = new Object();
  private boolean adopts;
  private @Nullable CallsUnderWay underWay;

  Lifetimes(Tracker tracker, Shapes shapes, Handles handles, List<Ledger> ledgers) {
    this.tracker = tracker;
    this.shapes = shapes;
    this.handles = handles;
    this.ledgers = ledgers;
  }

  /** Switches the guards on in a running program, whose unknown objects were born before. */
  public void adoptStrangers() {
    // Births wait, so that no call slips in between the last unguarded entry and the look.
    synchronized (adoption) {
      adopts = true;
      tracker.active = true;
      underWay = new CallsUnderWay(shapes.catalog);
    }
  }

  /** The lifetime that an object has, or shares as a view. */
  public @Nullable Lifetime find(ThreadState thread, @Nullable Object object) {
    Object owner = object;
    for (int views = 0; owner != null && views < MOST_VIEWS; views++) {
      Shape shape = shapes.of(owner);
      Value view = shape.view;
      if (view == null) {
        Lifetime known = handles.get(owner, shape);
        if (known == null) {
          return adopts ? adopt(thread, owner, shape) : null;
        }
        return known.isUntracked() || known.collected ? null : known;
      }
      Object next = shape.viewField == Slot.NONE ? null : Slot.get(owner, shape.viewField);
      owner = next == null ? view.of(owner) : next;
    }
    return null;
  }

  /** The object's own lifetime, if it was ever given one or left out. */
  public @Nullable Lifetime own(Object object, Shape shape) {
    return handles.get(object, shape);
  }

  /** Decides whether a newborn is tracked. If not, it loses any earlier life. */
  public boolean admit(ThreadState thread, Object object, Shape shape) {
    int sample = tracker.settings.sample();
    // Random, because every Nth birth would always pick the same object of a request.
    boolean sampled = sample == 1 || ThreadLocalRandom.current().nextInt(sample) == 0;
    if (sampled && !thread.isWithin(ThreadState.HIDES_BIRTHS)) {
      return true;
    }
    handles.put(object, shape, new Lifetime(null, shape, ledgerOf(thread)));
    return false;
  }

  /** Begins a lifetime for an object that has none, or whose last has ended. */
  public Lifetime begin(
      ThreadState thread,
      Object object,
      Shape shape,
      String profile,
      Step step,
      int count,
      long bytes) {
    Lifetime born = new Lifetime(object, shape, ledgerOf(thread));
    born.count = count;
    born.bytes = bytes;
    thread.recent.add(born);
    int test = tracker.threads.testOf(thread);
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
  public void alias(Object view, Lifetime lifetime) {
    handles.put(view, shapes.of(view), lifetime);
  }

  /** Takes a handle from its lifetime, when it passes to an owner that is not tracked. */
  public void unalias(ThreadState thread, Object view) {
    Shape shape = shapes.of(view);
    handles.put(view, shape, new Lifetime(null, shape, ledgerOf(thread)));
  }

  public void resize(Lifetime lifetime, long bytes) {
    if (bytes != lifetime.bytes && !lifetime.dead) {
      tracker.journal.makeRoom();
      synchronized (lifetime.ledger.lane) {
        lifetime.ledger.mark(EventKind.RESIZED, lifetime, bytes, 0, 0);
        lifetime.bytes = bytes;
      }
    }
  }

  /** Marks a lifetime as one that nobody has to end. */
  public void keep(Lifetime lifetime) {
    synchronized (lifetime.ledger.lane) {
      if (!lifetime.kept && !lifetime.dead) {
        lifetime.ledger.mark(EventKind.KEPT, lifetime, 0, 0, 0);
        lifetime.kept = true;
      }
    }
  }

  /** Notes that the memory has another owner too, so that its escaped views are not accused. */
  public void shareMemory(Lifetime lifetime) {
    lifetime.sharesMemory = true;
  }

  /** Makes the child unusable from its parent's death on. */
  public void link(Lifetime child, Lifetime parent) {
    synchronized (child.ledger.lane) {
      if (child.parent != parent && !child.dead && !parent.descendsFrom(child)) {
        // The parent's birth may be in another lane, and must come first.
        long time = parent.ledger == child.ledger ? 0 : tracker.journal.now();
        child.ledger.mark(EventKind.CHILD_OF, child, 0, parent.id, time);
        child.parent = parent;
      }
    }
  }

  /** Takes up an object whose birth was not seen, unless it is dead or its count is unknowable. */
  @Nullable Lifetime adopt(ThreadState thread, Object object, Shape shape) {
    TypeRules owner = shape.owner;
    if (owner == null || !shape.selected) {
      return null;
    }
    TypeRules rules = shape.has(Trait.CONVENTIONAL) ? shape.conventions : owner;
    if (rules == null) {
      return null;
    }
    boolean counted = rules.has(Verb.RETAIN) || rules.has(Verb.TRY_RETAIN);
    Lifetime earlier = handles.get(object, shape);
    int count = shape.count == null && !counted ? 1 : shape.countOf(object);
    if (count <= 0 || !admit(thread, object, shape)) {
      return null;
    }
    Step step = new Step(tracker.threads.idOf(thread), Stack.NONE, 0, 0, 0, 0, null);
    Lifetime seen = new Lifetime(object, shape, ledgerOf(thread));
    seen.count = count;
    seen.adopted = true;
    tracker.journal.makeRoom();
    synchronized (adoption) {
      Lifetime raced = handles.get(object, shape);
      if (raced != earlier) {
        return raced == null || raced.isUntracked() ? null : raced;
      }
      return register(seen, object, owner.profile().name(), step, 0);
    }
  }

  /** A thread's newborn share a ledger, which is then that thread's alone until it hands one on. */
  private Ledger ledgerOf(ThreadState thread) {
    return ledgers.get(thread.id % ledgers.size());
  }

  private Lifetime register(Lifetime born, Object object, String profile, Step step, int test) {
    Lifetime earlier = handles.get(object, born.shape);
    if (earlier != null) {
      tracker.counts.confirmDeath(earlier);
    }
    int type = shapes.typeOf(born.shape, profile);
    born.faultsBefore = tracker.faults.counting;
    synchronized (born.ledger.lane) {
      born.ledger.birth(born, type, step, earlier == null ? 0 : earlier.id, test);
    }
    handles.put(object, born.shape, born);
    if (born.shape.has(Trait.COLLECTABLE)) {
      keep(born);
    }
    return born;
  }
}
