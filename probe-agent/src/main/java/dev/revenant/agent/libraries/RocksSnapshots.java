package dev.revenant.agent.libraries;

import dev.revenant.agent.guard.Clauses;
import dev.revenant.agent.guard.Invocation;
import dev.revenant.agent.guard.RuleGuard;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.LifetimeState;
import dev.revenant.agent.track.Lifetimes;
import dev.revenant.agent.track.MethodName;
import dev.revenant.agent.track.ThreadState;
import dev.revenant.agent.track.check.Accesses;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Treats a read with ReadOptions as a use of the snapshot that they point to in native memory. */
final class RocksSnapshots extends RuleGuard {
  /** By the options' lifetime. Shared, since each method has a guard of its own. */
  private static final Map<LifetimeState, @Nullable Object> SNAPSHOTS =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final Lifetimes lifetimes;
  private final Accesses accesses;

  RocksSnapshots(Clauses clauses, MethodName method, Lifetimes lifetimes, Accesses accesses) {
    super(clauses, method);
    this.lifetimes = lifetimes;
    this.accesses = accesses;
  }

  @Override
  protected @Nullable Exit act(ThreadState thread, @Nullable Object subject, Invocation call) {
    LifetimeState options = lifetimes.find(thread, subject);
    if (options == null) {
      return null;
    }
    if (method.name().equals("setSnapshot")) {
      SNAPSHOTS.put(options, Objects.requireNonNull(call.args())[0]);
    } else {
      accesses.check(
          thread, SNAPSHOTS.get(options), method, "The call's ReadOptions still pointed to it.");
    }
    return null;
  }
}
