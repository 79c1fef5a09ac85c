package dev.revenant.storage.diagnosis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Pairs a history of any length in about linear time: like brackets, within the places that the
 * fewest sites share first, and at last across all that is left.
 */
final class Draft {
  private Draft() {}

  static void link(Ledger ledger, Affinity affinity) {
    affinity.places().stream()
        .filter(place -> place.sites.size() > 1 && place.kind != Place.Kind.PACKAGE)
        .sorted(
            Comparator.<Place>comparingInt(place -> place.sites.size())
                .thenComparing(place -> place.kind))
        .forEach(place -> linkWithin(ledger, place.sites));
    // The two ends of a hand-off share no code, but are called equally often.
    ledger.sites().stream()
        .filter(site -> site.references > 1)
        .collect(Collectors.groupingBy(site -> site.references, TreeMap::new, Collectors.toList()))
        .values()
        .forEach(sites -> linkWithin(ledger, sites));
    linkWithin(ledger, ledger.sites());
  }

  private static void linkWithin(Ledger ledger, Collection<Site> sites) {
    if (sites.stream().map(site -> site.takes).distinct().count() < 2) {
      return;
    }
    List<Entry> entries = new ArrayList<>();
    for (Site site : sites) {
      site.entries.stream().filter(Entry::isAvailable).forEach(entries::add);
    }
    entries.sort(Comparator.comparingInt(entry -> entry.index));
    Deque<Entry> held = new ArrayDeque<>();
    Map<Long, Deque<Entry>> heldByThread = new HashMap<>();
    for (Entry entry : entries) {
      Deque<Entry> own = heldByThread.computeIfAbsent(entry.thread(), key -> new ArrayDeque<>());
      if (entry.takes()) {
        own.push(entry);
        held.push(entry);
      } else {
        // Its own thread comes first, so that threads in the same code do not swap partners.
        serve(ledger, entry, own);
        serve(ledger, entry, held);
      }
    }
  }

  /** Gives a claim the latest references that are still held, as many as it needs. */
  static void serve(Ledger ledger, Entry claim, Deque<Entry> held) {
    while (claim.open > 0 && !held.isEmpty()) {
      ledger.link(held.element(), claim, null);
      if (held.element().open == 0) {
        held.pop();
      }
    }
  }
}
