package dev.revenant.agent.guard.holders;

import static dev.revenant.agent.guard.JdkLists.isList;
import static dev.revenant.agent.guard.JdkLists.itemsOf;

import dev.revenant.agent.guard.Clauses;
import dev.revenant.agent.guard.Invocation;
import dev.revenant.agent.guard.RuleGuard;
import dev.revenant.agent.profile.Verb;
import dev.revenant.agent.reflect.Value;
import dev.revenant.agent.track.Caller;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.LifetimeState;
import dev.revenant.agent.track.Lifetimes;
import dev.revenant.agent.track.MethodName;
import dev.revenant.agent.track.Steps;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.check.Hits;
import dev.revenant.agent.wire.AccessKind;
import dev.revenant.agent.wire.HitKind;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rules about parts: objects that a holder points to, and does not keep alive. */
public final class PartsGuard extends RuleGuard {
  private final List<String> names;
  private final @Nullable Value source;
  private final Lifetimes lifetimes;
  private final Steps steps;
  private final Hits hits;

  public PartsGuard(
      Clauses clauses, MethodName method, Lifetimes lifetimes, Steps steps, Hits hits) {
    super(clauses, method);
    this.lifetimes = lifetimes;
    this.steps = steps;
    this.hits = hits;
    names = clauses.rule.parts();
    source = verb == Verb.USE_PARTS ? null : clauses.required(verb == Verb.POINT ? "to" : "from");
  }

  @Override
  protected @Nullable Exit act(ThreadState thread, @Nullable Object subject, Invocation call) {
    if (verb == Verb.USE_PARTS) {
      return use(thread, subject) ? thread.push(0, ThreadState.HIT, 0) : null;
    }
    if (verb == Verb.POINT) {
      point(thread, lifetimes.find(thread, subject), lifetimes.find(thread, call.read(source)));
      return null;
    }
    List<?> holders = itemsOf(subject);
    Object from = call.read(source);
    List<?> sources = isList(from) ? itemsOf(from) : Collections.nCopies(holders.size(), from);
    // From the end, since a list for results may hold older ones.
    for (int back = 1; back <= Math.min(holders.size(), sources.size()); back++) {
      copy(
          lifetimes.find(thread, holders.get(holders.size() - back)),
          lifetimes.find(thread, sources.get(sources.size() - back)));
    }
    return null;
  }

  private void point(
      ThreadState thread, @Nullable LifetimeState holder, @Nullable LifetimeState part) {
    if (holder != null) {
      Map<String, LifetimeState> parts = copyOfParts(holder);
      if (part == null) {
        parts.remove(names.get(0));
      } else {
        parts.put(names.get(0), part);
        Caller step = steps.describe(thread, part, method, 0, steps.spareStack(), null);
        steps.note(part, step, AccessKind.POINTED, steps.symbolOf(holder.facts().className()));
      }
      holder.parts = parts;
    }
  }

  private static void copy(@Nullable LifetimeState holder, @Nullable LifetimeState from) {
    Map<String, LifetimeState> added = from == null ? null : from.parts;
    if (holder != null && added != null) {
      Map<String, LifetimeState> parts = copyOfParts(holder);
      parts.putAll(added);
      holder.parts = parts;
    }
  }

  /** Returns whether the call is a hit. */
  private boolean use(ThreadState thread, @Nullable Object subject) {
    if (isList(subject)) {
      for (Object item : itemsOf(subject)) {
        if (useHolder(thread, item)) {
          return true;
        }
      }
      return false;
    }
    return useHolder(thread, subject);
  }

  private boolean useHolder(ThreadState thread, @Nullable Object subject) {
    LifetimeState holder = lifetimes.find(thread, subject);
    Map<String, LifetimeState> parts = holder == null ? null : holder.parts;
    if (holder == null || parts == null || thread.isWithin(ThreadState.ALLOWS_ALL)) {
      return false;
    }
    for (Map.Entry<String, LifetimeState> part : parts.entrySet()) {
      LifetimeState zombie = part.getValue().zombie();
      if (zombie != null && (names.isEmpty() || names.contains(part.getKey()))) {
        String type = holder.facts().className();
        String detail =
            "The "
                + type.substring(type.lastIndexOf('.') + 1)
                + " still pointed to it as its "
                + part.getKey()
                + ".";
        return hits.accuse(
            thread,
            zombie,
            new Hits.Call(HitKind.USE_AFTER_RELEASE, holder, holder.get(), method, detail));
      }
    }
    return false;
  }

  private static Map<String, LifetimeState> copyOfParts(LifetimeState holder) {
    Map<String, LifetimeState> parts = holder.parts;
    return parts == null ? new LinkedHashMap<>() : new LinkedHashMap<>(parts);
  }
}
