package dev.revenant.storage.diagnosis.pairing;

import dev.revenant.storage.diagnosis.evidence.Evidence;
import dev.revenant.storage.diagnosis.evidence.Heir;
import dev.revenant.storage.model.Lifetime;
import dev.revenant.storage.model.StepKind;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The pairs that need no guess: the user's, and references that another object held for life. */
final class SettledPairs {

  private SettledPairs() {}

  static void link(ReferenceBook book, Evidence evidence, Decisions decisions) {
    for (long number : decisions.unpaired()) {
      CountedStep entry = book.entry(number);
      if (entry != null) {
        entry.setAside = true;
      }
    }
    new TreeMap<>(decisions.pairs())
        .forEach(
            (later, earlier) -> {
              CountedStep taken = book.entry(earlier);
              CountedStep given = book.entry(later);
              if (taken != null && given != null && taken.takes() && !given.takes()) {
                book.link(taken, given, Pair.Basis.BY_HAND);
              }
            });
    if (!evidence.holders().isEmpty()) {
      linkHolders(book, evidence.holders());
    }
  }

  /** A retained slice takes its reference in the call that bears it, and its death returns it. */
  private static void linkHolders(ReferenceBook book, Map<Long, Lifetime> holders) {
    Map<Long, NavigableMap<Long, CountedStep>> retains = new HashMap<>();
    for (CountedStep entry : book.entries) {
      if (entry.step.kind() == StepKind.RETAIN) {
        retains
            .computeIfAbsent(entry.thread(), thread -> new TreeMap<>())
            .put(entry.step.time(), entry);
      }
    }
    new TreeMap<>(holders)
        .forEach(
            (number, holder) -> {
              CountedStep given = book.entry(number);
              NavigableMap<Long, CountedStep> byTime = retains.get(holder.birthThread().javaId());
              if (given != null && given.isAvailable() && byTime != null) {
                Stream.of(byTime.floorEntry(holder.born()), byTime.higherEntry(holder.born()))
                    .filter(Objects::nonNull)
                    .map(Map.Entry::getValue)
                    .filter(taken -> taken.isAvailable() && taken.index < given.index)
                    .filter(taken -> Heir.isPartOfBirth(taken.step, holder))
                    .findFirst()
                    .ifPresent(taken -> book.link(taken, given, Pair.Basis.HELD_BY_OBJECT));
              }
            });
  }
}
