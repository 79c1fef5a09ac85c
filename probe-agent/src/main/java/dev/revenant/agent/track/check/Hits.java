package dev.revenant.agent.track.check;

import dev.revenant.agent.profile.TypeRules.Trait;
import dev.revenant.agent.reflect.Members;
import dev.revenant.agent.reflect.PrimitiveFields;
import dev.revenant.agent.send.Console;
import dev.revenant.agent.send.Journal;
import dev.revenant.agent.stack.Stack;
import dev.revenant.agent.track.Caller;
import dev.revenant.agent.track.LifetimeState;
import dev.revenant.agent.track.Lifetimes;
import dev.revenant.agent.track.MethodName;
import dev.revenant.agent.track.Steps;
import dev.revenant.agent.track.ThreadState;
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
      HitKind kind,
      LifetimeState called,
      @Nullable Object receiver,
      MethodName method,
      String detail) {}

  private final String onHit;
  private final Journal journal;
  private final Lifetimes lifetimes;
  private final Steps steps;
  private final Members members;
  private final HitSites sites;
  private final Suspensions suspensions;
  private final HitObserver observer;

  /** Ends the recording, before the JVM halts. */
  private final Runnable finish;

  private int lastId;

  public Hits(
      String onHit,
      Journal journal,
      Lifetimes lifetimes,
      Steps steps,
      Members members,
      HitSites sites,
      Suspensions suspensions,
      HitObserver observer,
      Runnable finish) {
    this.onHit = onHit;
    this.journal = journal;
    this.lifetimes = lifetimes;
    this.steps = steps;
    this.members = members;
    this.sites = sites;
    this.suspensions = suspensions;
    this.observer = observer;
    this.finish = finish;
  }

  /**
   * Reports a call on a zombie, unless it follows from an enclosing hit or the death is in doubt.
   *
   * @return whether the call is a hit
   * @throws Refusal where the call must not go on
   */
  public boolean accuse(ThreadState thread, LifetimeState zombie, Call call) {
    if (thread.isWithin(ThreadState.HIT)) {
      return true;
    }
    if (!lifetimes.isSurelyDead(thread, zombie)) {
      return false;
    }
    Stack stack = steps.stackOfHit();
    if (observer.excuses(stack, zombie)) {
      return false;
    }
    String action = actionFor(zombie, call);
    Note.Hit first = save(thread, zombie, call, stack, action);
    if (first != null && action.equals("suspend")) {
      suspensions.park(first.id());
    }
    if (action.equals("throw")) {
      Note.Hit hit =
          first != null ? first : describe(thread, zombie, call, stack, action, 0, 0, List.of());
      throw new Refusal(hit.message(), stack, zombie);
    }
    haltIfAsked();
    return true;
  }

  /** The same for a call that the library has already refused. */
  public void accuseRefused(ThreadState thread, LifetimeState zombie, Call call) {
    try {
      accuse(thread, zombie, call);
    } catch (Refusal needless) {
      // The library's own exception is already on its way.
    }
  }

  /** Reports a misuse that left only a trace behind, so that no stack is known for it. */
  public void discovered(ThreadState thread, LifetimeState zombie, String method, String detail) {
    Call call = new Call(HitKind.USE_AFTER_RELEASE, zombie, null, steps.method(method), detail);
    save(thread, zombie, call, Stack.NONE, "log");
    haltIfAsked();
  }

  private String actionFor(LifetimeState zombie, Call call) {
    if (!onHit.isEmpty()) {
      return onHit;
    }
    boolean touchesFreedMemory =
        zombie.facts().has(Trait.NATIVE)
            || call.called.facts().has(Trait.NATIVE)
            || (zombie.facts().has(Trait.NATIVE_VIEWS) && call.receiver instanceof Buffer);
    return touchesFreedMemory ? "throw" : "log";
  }

  /** Returns the hit where it is the first at its site. Either way the site is saved by then. */
  private Note.@Nullable Hit save(
      ThreadState thread, LifetimeState zombie, Call call, Stack stack, String action) {
    HitSites.Key key = sites.keyOf(zombie, call, stack);
    Note.Hit hit = null;
    HitSites.Site site = sites.repeat(key);
    if (site == null) {
      List<Note.Field> fields = PrimitiveFields.of(zombie.get(), members);
      Caller step =
          steps.describe(thread, zombie, call.method, viewOf(thread, zombie, call), stack, null);
      synchronized (journal) {
        site = sites.repeat(key);
        if (site == null) {
          int id = ++lastId;
          long time = steps.hit(zombie, step, id);
          hit = describe(thread, zombie, call, stack, action, id, time, fields);
          lifetimes.captures.send(zombie.id(), journal);
          site = new HitSites.Site(hit, journal.noteDurably(hit));
          sites.add(key, site);
        }
      }
    }
    if (stack != Stack.NONE) {
      observer.saved(site.hit, hit == null, stack, zombie);
    }
    journal.awaitSaved(site.receipt);
    if (hit != null) {
      Console.line(hit.message());
    }
    return hit;
  }

  private Note.Hit describe(
      ThreadState thread,
      LifetimeState zombie,
      Call call,
      Stack stack,
      String action,
      int id,
      long time,
      List<Note.Field> fields) {
    return new Note.Hit(
        id,
        call.kind,
        zombie.id(),
        call.called == zombie ? 0 : call.called.id(),
        time,
        thread.id(),
        stack.id(),
        zombie.facts().className(),
        steps.nameOf(viewOf(thread, zombie, call)),
        call.method.name(),
        steps.nameOf(thread.owner()),
        steps.testOf(thread),
        call.detail,
        action,
        fields);
  }

  private int viewOf(ThreadState thread, LifetimeState zombie, Call call) {
    int view = call.receiver == null ? 0 : steps.viewSymbol(zombie, call.receiver);
    return thread.viewOf(call.called.id(), view);
  }

  private void haltIfAsked() {
    if (onHit.equals("halt")) {
      finish.run();
      Runtime.getRuntime().halt(HALT_STATUS);
    }
  }
}
