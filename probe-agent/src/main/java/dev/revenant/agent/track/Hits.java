package dev.revenant.agent.track;

import dev.revenant.agent.profile.TypeRules.Trait;
import dev.revenant.agent.reflect.PrimitiveFields;
import dev.revenant.agent.send.Console;
import dev.revenant.agent.stack.Stack;
import dev.revenant.agent.wire.HitKind;
import dev.revenant.agent.wire.Note;
import java.nio.Buffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Saves a forbidden call before it goes on, and then does what {@code on-hit} says. */
public final class Hits {
  private static final int HALT_STATUS = 3;

  /**
   * A call that may be forbidden.
   *
   * @param called the lifetime behind the receiver, which is the zombie's child or the zombie
   * @param detail what is special about it, as a sentence, or empty
   */
  public record Call(
      HitKind kind, Lifetime called, @Nullable Object receiver, Method method, String detail) {}

  private final Tracker tracker;
  private final HitSites sites;
  private int lastId;

  Hits(Tracker tracker, HitSites sites) {
    this.sites = sites;
    this.tracker = tracker;
  }

  /**
   * Reports a call on a zombie, unless it follows from an enclosing hit or the death is in doubt.
   *
   * @return whether the call is a hit
   * @throws Refusal where the call must not go on
   */
  public boolean accuse(ThreadState thread, Lifetime zombie, Call call) {
    if (thread.isWithin(ThreadState.HIT)) {
      return true;
    }
    if (!isCertain(thread, zombie)) {
      return false;
    }
    Stack stack = tracker.stacks.intern(new Throwable());
    String action = actionFor(zombie, call);
    Note.Hit first = save(thread, zombie, call, stack, action);
    if (first != null && action.equals("suspend")) {
      tracker.suspensions.park(first.id());
    }
    if (action.equals("throw")) {
      Note.Hit hit =
          first != null ? first : describe(thread, zombie, call, stack, action, 0, 0, List.of());
      throw new Refusal(hit.message(), stack, zombie);
    }
    haltIfAsked();
    return true;
  }

  /** Reports a misuse that left only a trace behind, so that no stack is known for it. */
  public void discovered(ThreadState thread, Lifetime zombie, String method, String detail) {
    Call call = new Call(HitKind.USE_AFTER_RELEASE, zombie, null, tracker.method(method), detail);
    save(thread, zombie, call, Stack.NONE, "log");
    haltIfAsked();
  }

  private boolean isCertain(ThreadState thread, Lifetime zombie) {
    tracker.gaps.find();
    if (!tracker.counts.isInDoubt(zombie) && !zombie.shape.gap.isSuspected()) {
      return true;
    }
    if (zombie.shape.gap.lasts()) {
      return false;
    }
    Object object = zombie.get();
    int actual = zombie.shape.countOf(object);
    if (actual > 0
        && object != null
        && zombie.dead
        && tracker.lifetimes.own(object, zombie.shape) == zombie) {
      tracker.lifetimes.adopt(thread, object, zombie.shape);
    }
    return actual == 0
        || (actual < 0 && !tracker.counts.hadFault(zombie) && !zombie.shape.gap.isSuspected());
  }

  private String actionFor(Lifetime zombie, Call call) {
    if (!tracker.settings.onHit().isEmpty()) {
      return tracker.settings.onHit();
    }
    boolean touchesFreedMemory =
        zombie.shape.has(Trait.NATIVE)
            || call.called.shape.has(Trait.NATIVE)
            || (zombie.shape.has(Trait.NATIVE_VIEWS) && call.receiver instanceof Buffer);
    return touchesFreedMemory ? "throw" : "log";
  }

  /** Returns the hit where it is the first at its site. Either way the site is saved by then. */
  private Note.@Nullable Hit save(
      ThreadState thread, Lifetime zombie, Call call, Stack stack, String action) {
    HitSites.Key key = sites.keyOf(zombie, call, stack);
    Note.Hit hit = null;
    HitSites.Site site = sites.repeat(key);
    if (site == null) {
      List<Note.Field> fields = PrimitiveFields.of(zombie.get(), tracker.members);
      Step step =
          tracker.step(thread, zombie, call.method, viewOf(thread, zombie, call), stack, null);
      synchronized (tracker.journal) {
        site = sites.repeat(key);
        if (site == null) {
          int id = ++lastId;
          long time;
          synchronized (zombie.ledger.lane) {
            time = zombie.ledger.call(zombie, step, id);
          }
          hit = describe(thread, zombie, call, stack, action, id, time, fields);
          site = new HitSites.Site(id, tracker.journal.noteDurably(hit));
          sites.add(key, site);
        }
      }
    }
    tracker.journal.awaitSaved(site.receipt);
    if (hit != null) {
      Console.line(hit.message());
    }
    return hit;
  }

  private Note.Hit describe(
      ThreadState thread,
      Lifetime zombie,
      Call call,
      Stack stack,
      String action,
      int id,
      long time,
      List<Note.Field> fields) {
    return new Note.Hit(
        id,
        call.kind,
        zombie.id,
        call.called == zombie ? 0 : call.called.id,
        time,
        thread.id,
        stack.id(),
        zombie.shape.className,
        tracker.symbols.textOf(viewOf(thread, zombie, call)),
        call.method.name(),
        tracker.symbols.textOf(thread.owner()),
        tracker.symbols.textOf(tracker.threads.testOf(thread)),
        call.detail,
        action,
        fields);
  }

  private int viewOf(ThreadState thread, Lifetime zombie, Call call) {
    int view = call.receiver == null ? 0 : tracker.viewSymbol(zombie, call.receiver);
    return thread.viewOf(call.called.id, view);
  }

  private void haltIfAsked() {
    if (tracker.settings.onHit().equals("halt")) {
      tracker.finish(true, () -> {});
      Runtime.getRuntime().halt(HALT_STATUS);
    }
  }
}
