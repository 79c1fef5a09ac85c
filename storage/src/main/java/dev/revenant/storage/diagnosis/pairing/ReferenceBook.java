package dev.revenant.storage.diagnosis.pairing;

import dev.revenant.agent.wire.HitKind;
import dev.revenant.storage.diagnosis.evidence.Evidence;
import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.model.Hit;
import dev.revenant.storage.model.HitId;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.StepKind;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A history as references taken and references claimed. A hit is a claim too, because its caller
 * believed that it held a reference. So a zombie has more claims than references, and a leak fewer.
 */
public final class ReferenceBook {
  /** Some references that go from one entry to a later one. */
  record Link(
      CountedStep taken, CountedStep given, long references, Pair.@Nullable Basis settledBy) {}

  private record StackKey(CallStack stack, String owner, boolean takes) {}

  public final List<CountedStep> entries = new ArrayList<>();
  final List<Link> links = new ArrayList<>();
  private final Map<StackKey, CountingStack> sites = new LinkedHashMap<>();
  private final Map<Long, CountedStep> byNumber = new HashMap<>();

  ReferenceBook(Evidence evidence) {
    Map<HitId, Hit> claims = claimsAmong(evidence.hits());
    for (Step step : evidence.history().steps()) {
      Hit hit = step.hit() == null ? null : claims.get(step.hit());
      if (hit != null) {
        // A refused release of a living object asked for more than the whole count.
        boolean isUse = hit.kind() != HitKind.OVER_RELEASE;
        add(step, false, isUse ? 1 : step.count() + 1L, isUse);
      } else if (step.kind().changesCount() && step.change() != 0) {
        add(step, step.kind() != StepKind.RELEASE, Math.abs((long) step.change()), false);
      }
    }
  }

  public Collection<CountingStack> sites() {
    return sites.values();
  }

  public @Nullable CountedStep entry(long stepNumber) {
    return byNumber.get(stepNumber);
  }

  /** Pairs as many references as both have open. */
  void link(CountedStep taken, CountedStep given, Pair.@Nullable Basis settledBy) {
    link(new Link(taken, given, Math.min(taken.open, given.open), settledBy));
  }

  void link(Link link) {
    if (link.references() > 0) {
      link.taken().open -= link.references();
      link.given().open -= link.references();
      links.add(link);
    }
  }

  /** Takes references out of the link at that index, which may leave it with none. */
  void reopen(int index, long references) {
    Link link = links.get(index);
    link.taken().open += references;
    link.given().open += references;
    links.set(index, new Link(link.taken(), link.given(), link.references() - references, null));
  }

  private void add(Step step, boolean takes, long references, boolean isUse) {
    CountingStack site =
        sites.computeIfAbsent(
            new StackKey(step.stack(), step.owner(), takes), key -> new CountingStack(step, takes));
    CountedStep entry = new CountedStep(step, site, entries.size(), references, isUse);
    site.entries.add(entry);
    site.references += references;
    entries.add(entry);
    byNumber.put(step.number(), entry);
  }

  /**
   * Each refused release stands for one holder, unless it undoes a refused retain. Uses cannot be
   * counted like that, as one holder makes many; the first stands in where no release was refused.
   */
  private static Map<HitId, Hit> claimsAmong(List<Hit> hits) {
    Map<HitId, Hit> claims = new HashMap<>();
    int refusedRetains = 0;
    for (Hit hit : hits) {
      if (hit.kind() == HitKind.RETAIN_AFTER_RELEASE) {
        refusedRetains++;
      } else if (hit.kind() == HitKind.OVER_RELEASE && refusedRetains > 0) {
        refusedRetains--;
      } else if (hit.kind() == HitKind.OVER_RELEASE) {
        claims.put(hit.id(), hit);
      }
    }
    return claims.isEmpty() && !hits.isEmpty() ? Map.of(hits.get(0).id(), hits.get(0)) : claims;
  }
}
