package dev.revenant.storage.diagnosis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Pairs a history of any length in about linear time: like brackets, within the places that the
 * fewest sites share first, and at last across all that is left.
 */
final class Draft {
  private Draft() {}

  static void linkByPlace(Ledger ledger, Affinity affinity) {
    for (Collection<Site> sites : affinity.tellingGroups()) {
      linkWithin(ledger, sites);
    }
  }

  static void linkRest(Ledger ledger, HandOffs handOffs) {
    handOffs.equalEnds().forEach(sites -> linkWithin(ledger, sites));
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
