package dev.revenant.storage.diagnosis;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A long history may be left with releases whose only free retains come after them. Each then takes
 * the reference of a pair that spans it, whose own release is served later.
 */
final class Repair {
  private Repair() {}

  static void link(Ledger ledger) {
    long freeAhead =
        ledger.entries.stream()
            .filter(entry -> entry.takes() && entry.isAvailable())
            .mapToLong(entry -> entry.open)
            .sum();
    if (freeAhead == 0) {
      return;
    }
    Map<Entry, List<Integer>> guessed =
        IntStream.range(0, ledger.links.size())
            .filter(at -> ledger.links.get(at).settledBy() == null)
            .boxed()
            .collect(Collectors.groupingBy(at -> ledger.links.get(at).taken()));
    PriorityQueue<Integer> spanning =
        new PriorityQueue<>(Comparator.comparingInt(at -> -ledger.links.get(at).given().index));
    Deque<Entry> free = new ArrayDeque<>();
    for (Entry entry : ledger.entries) {
      spanning.addAll(guessed.getOrDefault(entry, List.of()));
      if (entry.takes() && entry.isAvailable()) {
        free.push(entry);
        freeAhead -= entry.open;
      }
      if (!entry.takes() && entry.isAvailable()) {
        Draft.serve(ledger, entry, free);
        while (entry.open > 0 && freeAhead > 0 && spans(ledger, spanning, entry)) {
          takeOver(ledger, spanning, entry);
        }
      }
    }
    ledger.links.removeIf(link -> link.references() == 0);
  }

  private static boolean spans(Ledger ledger, PriorityQueue<Integer> spanning, Entry given) {
    return !spanning.isEmpty() && ledger.links.get(spanning.element()).given().index > given.index;
  }

  private static void takeOver(Ledger ledger, PriorityQueue<Integer> spanning, Entry given) {
    int at = spanning.element();
    Ledger.Link link = ledger.links.get(at);
    if (link.references() <= given.open) {
      spanning.remove();
    }
    ledger.reopen(at, Math.min(link.references(), given.open));
    ledger.link(link.taken(), given, null);
  }
}
