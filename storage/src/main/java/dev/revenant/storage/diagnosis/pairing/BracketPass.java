package dev.revenant.storage.diagnosis.pairing;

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
final class BracketPass {
  private BracketPass() {}

  static void linkByPlace(ReferenceBook book, Affinity affinity) {
    for (Collection<CountingStack> sites : affinity.tellingGroups()) {
      linkWithin(book, sites);
    }
  }

  static void linkRest(ReferenceBook book, QueueEnds queueEnds) {
    queueEnds.equalEnds().forEach(sites -> linkWithin(book, sites));
    linkWithin(book, book.sites());
  }

  private static void linkWithin(ReferenceBook book, Collection<CountingStack> sites) {
    if (sites.stream().map(site -> site.takes).distinct().count() < 2) {
      return;
    }
    List<CountedStep> entries = new ArrayList<>();
    for (CountingStack site : sites) {
      site.entries.stream().filter(CountedStep::isAvailable).forEach(entries::add);
    }
    entries.sort(Comparator.comparingInt(entry -> entry.index));
    Deque<CountedStep> held = new ArrayDeque<>();
    Map<Long, Deque<CountedStep>> heldByThread = new HashMap<>();
    for (CountedStep entry : entries) {
      Deque<CountedStep> own =
          heldByThread.computeIfAbsent(entry.thread(), key -> new ArrayDeque<>());
      if (entry.takes()) {
        own.push(entry);
        held.push(entry);
      } else {
        // Its own thread comes first, so that threads in the same code do not swap partners.
        serve(book, entry, own);
        serve(book, entry, held);
      }
    }
  }

  /** Gives a claim the latest references that are still held, as many as it needs. */
  static void serve(ReferenceBook book, CountedStep claim, Deque<CountedStep> held) {
    while (claim.open > 0 && !held.isEmpty()) {
      book.link(held.element(), claim, null);
      if (held.element().open == 0) {
        held.pop();
      }
    }
  }
}
