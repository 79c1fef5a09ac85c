package dev.revenant.agent.libraries;

import dev.revenant.agent.guard.Clauses;
import dev.revenant.agent.guard.Invocation;
import dev.revenant.agent.guard.RuleGuard;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.Lifetime;
import dev.revenant.agent.track.Method;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.Tracker;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Treats a read with ReadOptions as a use of the snapshot that they point to in native memory. */
public final class RocksSnapshots extends RuleGuard {
  /** By the options' lifetime. Shared, since each method has a guard of its own. */
  private static final Map<Lifetime, @Nullable Object> SNAPSHOTS =
      Collections.synchronizedMap(new WeakHashMap<>());

  public RocksSnapshots(Tracker tracker, Clauses clauses, Method method) {
    super(tracker, clauses, method);
  }

  @Override
  protected @Nullable Exit act(ThreadState thread, @Nullable Object subject, Invocation call) {
    Lifetime options = tracker.lifetimes.find(thread, subject);
    if (options == null) {
      return null;
    }
    if (method.name().equals("setSnapshot")) {
      SNAPSHOTS.put(options, Objects.requireNonNull(call.args())[0]);
    } else {
      tracker.accesses.check(
          thread, SNAPSHOTS.get(options), method, "The call's ReadOptions still pointed to it.");
    }
    return null;
  }
}
