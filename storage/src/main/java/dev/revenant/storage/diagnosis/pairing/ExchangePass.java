package dev.revenant.storage.diagnosis.pairing;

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
final class ExchangePass {
  private ExchangePass() {}

  static void link(ReferenceBook book) {
    long freeAhead =
        book.entries.stream()
            .filter(entry -> entry.takes() && entry.isAvailable())
            .mapToLong(entry -> entry.open)
            .sum();
    if (freeAhead == 0) {
      return;
    }
    Map<CountedStep, List<Integer>> guessed =
        IntStream.range(0, book.links.size())
            .filter(at -> book.links.get(at).settledBy() == null)
            .boxed()
            .collect(Collectors.groupingBy(at -> book.links.get(at).taken()));
    PriorityQueue<Integer> spanning =
        new PriorityQueue<>(Comparator.comparingInt(at -> -book.links.get(at).given().index));
    Deque<CountedStep> free = new ArrayDeque<>();
    for (CountedStep entry : book.entries) {
      spanning.addAll(guessed.getOrDefault(entry, List.of()));
      if (entry.takes() && entry.isAvailable()) {
        free.push(entry);
        freeAhead -= entry.open;
      }
      if (!entry.takes() && entry.isAvailable()) {
        BracketPass.serve(book, entry, free);
        while (entry.open > 0 && freeAhead > 0 && spans(book, spanning, entry)) {
          takeOver(book, spanning, entry);
        }
      }
    }
    book.links.removeIf(link -> link.references() == 0);
  }

  private static boolean spans(
      ReferenceBook book, PriorityQueue<Integer> spanning, CountedStep given) {
    return !spanning.isEmpty() && book.links.get(spanning.element()).given().index > given.index;
  }

  private static void takeOver(
      ReferenceBook book, PriorityQueue<Integer> spanning, CountedStep given) {
    int at = spanning.element();
    ReferenceBook.Link link = book.links.get(at);
    if (link.references() <= given.open) {
      spanning.remove();
    }
    book.reopen(at, Math.min(link.references(), given.open));
    book.link(link.taken(), given, null);
  }
}
