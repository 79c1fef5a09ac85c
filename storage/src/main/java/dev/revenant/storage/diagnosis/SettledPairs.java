package dev.revenant.storage.diagnosis;

import dev.revenant.storage.model.Lifetime;
import dev.revenant.storage.model.StackFrame;
import dev.revenant.storage.model.StepKind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The pairs that need no guess: the user's, and references that another object held for life. */
final class SettledPairs {
  private static final int MOST_FRAMES_APART = 5;

  private SettledPairs() {}

  static void link(Ledger ledger, Evidence evidence, Decisions decisions) {
    for (long number : decisions.unpaired()) {
      Entry entry = ledger.entry(number);
      if (entry != null) {
        entry.setAside = true;
      }
    }
    new TreeMap<>(decisions.pairs())
        .forEach(
            (later, earlier) -> {
              Entry taken = ledger.entry(earlier);
              Entry given = ledger.entry(later);
              if (taken != null && given != null && taken.takes() && !given.takes()) {
                ledger.link(taken, given, Pair.Basis.BY_HAND);
              }
            });
    if (!evidence.holders().isEmpty()) {
      linkHolders(ledger, evidence.holders());
    }
  }

  /** A retained slice takes its reference in the call that bears it, and its death returns it. */
  private static void linkHolders(Ledger ledger, Map<Long, Lifetime> holders) {
    Map<Long, NavigableMap<Long, Entry>> retains = new HashMap<>();
    for (Entry entry : ledger.entries) {
      if (entry.step.kind() == StepKind.RETAIN) {
        retains
            .computeIfAbsent(entry.thread(), thread -> new TreeMap<>())
            .put(entry.step.time(), entry);
      }
    }
    new TreeMap<>(holders)
        .forEach(
            (number, holder) -> {
              Entry given = ledger.entry(number);
              NavigableMap<Long, Entry> byTime = retains.get(holder.birthThread().javaId());
              if (given != null && given.isAvailable() && byTime != null) {
                Stream.of(byTime.floorEntry(holder.born()), byTime.higherEntry(holder.born()))
                    .filter(Objects::nonNull)
                    .map(Map.Entry::getValue)
                    .filter(taken -> taken.isAvailable() && taken.index < given.index)
                    .filter(
                        taken -> inOneCall(taken.site.stack.frames(), holder.birthStack().frames()))
                    .findFirst()
                    .ifPresent(taken -> ledger.link(taken, given, Pair.Basis.HELD_BY_OBJECT));
              }
            });
  }

  /** Whether the stacks part inside the library, close to the retain. */
  private static boolean inOneCall(List<StackFrame> retain, List<StackFrame> birth) {
    int inRetain = retain.size();
    int inBirth = birth.size();
    while (inRetain > 0 && inBirth > 0 && retain.get(inRetain - 1).equals(birth.get(inBirth - 1))) {
      inRetain--;
      inBirth--;
    }
    return inRetain < retain.size()
        && inRetain <= MOST_FRAMES_APART
        && Stream.concat(retain.stream().limit(inRetain), birth.stream().limit(inBirth))
            .noneMatch(StackFrame::isApplication);
  }
}
