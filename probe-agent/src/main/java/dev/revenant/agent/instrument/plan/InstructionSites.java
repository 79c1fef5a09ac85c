package dev.revenant.agent.instrument.plan;

import dev.revenant.agent.guard.Guard;
import dev.revenant.agent.guard.rules.Guards;
import dev.revenant.agent.instrument.advice.Bridge;
import java.util.HashMap;
import java.util.Map;

/** Numbers the guards of single instructions. Those that do the same share a site. */
public final class InstructionSites {
  private final Bridge bridge;
  private final Guards guards;
  private final Map<String, Integer> known = new HashMap<>();

  public InstructionSites(Bridge bridge, Guards guards) {
    this.bridge = bridge;
    this.guards = guards;
  }

  public int ofField(String name, boolean writes) {
    return siteOf((writes ? "write " : "read ") + name, guards.atField(name, writes));
  }

  public int ofStore(String place, String member) {
    return siteOf("store " + place + " " + member, guards.atStore(place, member));
  }

  public int ofSegmentAccess(String methodName) {
    return siteOf("segment " + methodName, guards.atSegmentAccess(methodName));
  }

  private synchronized int siteOf(String key, Guard guard) {
    Integer site = known.get(key);
    if (site == null) {
      site = bridge.newSite();
      bridge.set(site, guards.entranceTo(guard));
      known.put(key, site);
    }
    return site;
  }
}
