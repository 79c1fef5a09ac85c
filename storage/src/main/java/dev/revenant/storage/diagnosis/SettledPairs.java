package dev.revenant.storage.diagnosis;

import dev.revenant.storage.model.CallStack;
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
                    .filter(taken -> inOneCall(taken.site.stack, holder.birthStack()))
                    .findFirst()
                    .ifPresent(taken -> ledger.link(taken, given, Pair.Basis.HELD_BY_OBJECT));
              }
            });
  }

  /** Whether the stacks part inside the library, below the same line of the application. */
  private static boolean inOneCall(CallStack one, CallStack other) {
    return !one.isEmpty() && outside(one).equals(outside(other));
  }

  private static List<StackFrame> outside(CallStack stack) {
    List<StackFrame> frames = stack.frames();
    int caller = Site.performer(stack).isEmpty() ? 0 : firstOutsideItsPackage(frames);
    return frames.subList(caller, frames.size());
  }

  private static int firstOutsideItsPackage(List<StackFrame> frames) {
    String innermost = frames.get(0).className();
    String library = innermost.substring(0, innermost.lastIndexOf('.') + 1);
    int at = 0;
    while (at < frames.size()
        && !frames.get(at).isApplication()
        && frames.get(at).className().startsWith(library)) {
      at++;
    }
    return at;
  }
}
