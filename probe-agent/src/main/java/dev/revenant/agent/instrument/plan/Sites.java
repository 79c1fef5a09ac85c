package dev.revenant.agent.instrument.plan;

import dev.revenant.agent.guard.Entrance;
import dev.revenant.agent.guard.Guard;
import dev.revenant.agent.guard.Sieve;
import dev.revenant.agent.guard.rules.CallSiteGuard;
import dev.revenant.agent.guard.rules.Guards;
import dev.revenant.agent.instrument.advice.Bridge;
import dev.revenant.agent.instrument.advice.MethodPlan;
import dev.revenant.agent.profile.Expression;
import dev.revenant.agent.profile.Rule;
import dev.revenant.agent.profile.Verb;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Numbers the guards. Methods with the same name and rules share a site, so the table does not grow
 * when a program loads its classes again.
 */
public final class Sites {
  private final Bridge bridge;
  private final Guards guards;
  private final Map<String, Integer> known = new HashMap<>();
  private final IdentityHashMap<Rule, Integer> ruleNumbers = new IdentityHashMap<>();

  private int failedConstructor = MethodPlan.NONE;

  public Sites(Bridge bridge, Guards guards) {
    this.bridge = bridge;
    this.guards = guards;
  }

  public synchronized int of(List<Match> matches, String methodName) {

    StringBuilder key = new StringBuilder(methodName);
    for (Match match : matches) {
      ruleNumbers.putIfAbsent(match.rule(), ruleNumbers.size());
      key.append(' ').append(ruleNumbers.get(match.rule()));
    }
    Integer site = known.get(key.toString());
    if (site == null) {
      site = bridge.newSite();
      bridge.set(site, entranceFor(matches, methodName));
      known.put(key.toString(), site);
    }
    return site;
  }

  int newClassNumber() {
    return bridge.newClassNumber();
  }

  public synchronized int ofFailedConstructor() {
    if (failedConstructor == MethodPlan.NONE) {
      int site = bridge.newSite();
      open(site, guards.ofFailedConstructor());
      failedConstructor = site;
    }
    return failedConstructor;
  }

  public synchronized int atCallSite(CallSiteGuard.Kind kind, String methodName) {
    String key = methodName + " " + kind;
    Integer site = known.get(key);
    if (site == null) {
      site = bridge.newSite();
      open(site, guards.atCallSite(kind, methodName));
      known.put(key, site);
    }
    return site;
  }

  /** Each line that makes direct or mapped buffers has a site of its own. */
  public synchronized int atAllocation(String methodName, StackTraceElement line) {
    String key = methodName + " at " + line;
    Integer site = known.get(key);
    if (site == null) {
      site = bridge.newSite();
      open(site, guards.atAllocation(methodName, line, bridge::guardViews));
      known.put(key, site);
    }
    return site;
  }

  private void open(int site, Guard guard) {
    bridge.set(site, guards.entranceTo(guard));
  }

  /** The first rule that can be sieved says by which value. */
  private Entrance entranceFor(List<Match> matches, String methodName) {
    Guard all = null;
    Guard unsieved = null;
    Expression sievedBy = null;
    List<Rule> sieved = new ArrayList<>();
    for (Match match : matches) {
      Guard guard = guards.of(match.type(), match.rule(), methodName);
      guard = match.late() ? guards.onlyFor(match.type(), guard) : guard;
      all = guards.both(all, guard);
      Expression value = Sieve.valueOf(match.rule());
      sievedBy = sievedBy == null ? value : sievedBy;
      if (value != null && sievedBy != null && value.text().equals(sievedBy.text())) {
        sieved.add(match.rule());
      } else {
        unsieved = guards.both(unsieved, guard);
      }
      if (match.rule().verb() == Verb.ESCAPE) {
        bridge.guardViews();
      }
    }
    Objects.requireNonNull(all);
    return sievedBy == null
        ? guards.entranceTo(all)
        : guards.entranceTo(all, sievedBy, sieved, unsieved);
  }
}
