package dev.revenant.storage.diagnosis;

import dev.revenant.storage.model.StepKind;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The unpaired entries of a zombie or a leak, then those that might be unpaired in their place. */
final class Ranking {
  private static final int MOST_SUSPECTS = 5;
  private static final double WORTH_A_LOOK = 0.8;
  private static final double TOO_CLOSE = 0.4;
  private static final int TOO_MANY_RIVALS = 3;

  private final Pairing pairing;
  private final Blame blame;
  private final List<Entry> entries;

  /** Ranks what takes references for a leak, and what claims them for a zombie. */
  Ranking(Pairing pairing, boolean leak) {
    this.pairing = pairing;
    this.blame = pairing.blame();
    List<Entry> side =
        pairing.ledger().entries.stream().filter(entry -> entry.takes() == leak).toList();
    Map<Site, Long> open =
        side.stream()
            .collect(Collectors.groupingBy(e -> e.site, Collectors.summingLong(e -> e.open)));
    Map<Line, Entry> byLine = new LinkedHashMap<>();
    side.stream()
        .filter(entry -> pairing.regretOf(entry) < WORTH_A_LOOK && !entry.site.stack.isEmpty())
        .sorted(
            Comparator.<Entry, Boolean>comparing(entry -> !entry.setAside)
                .thenComparing(entry -> entry.open == 0)
                .thenComparingDouble(pairing::regretOf)
                .thenComparing(entry -> entry.site.actor == Site.Actor.LIBRARY)
                .thenComparingLong(entry -> -open.getOrDefault(entry.site, 0L))
                .thenComparing(entry -> entry.step.kind() == StepKind.ZOMBIE)
                .thenComparingInt(entry -> -entry.index))
        .forEach(entry -> byLine.putIfAbsent(blame.lineOf(entry.site), entry));
    if (!byLine.isEmpty() && byLine.values().iterator().next().isUse) {
      // If the use was in order, then the last release came too early.
      side.stream()
          .filter(
              entry ->
                  entry.step.isDeath() && !entry.isLibrarysEnd() && !entry.site.stack.isEmpty())
          .forEach(entry -> byLine.putIfAbsent(blame.lineOf(entry.site), entry));
    }
    entries =
        Stream.concat(
                byLine.values().stream().limit(1).flatMap(first -> writeBehind(first).stream()),
                byLine.values().stream())
            .distinct()
            .limit(MOST_SUSPECTS)
            .toList();
  }

  /** A handler cannot mend its base class's release, but it can retain for its own write. */
  private Optional<Entry> writeBehind(Entry first) {
    if (first.site.actor != Site.Actor.BASE_CLASS || first.setAside) {
      return Optional.empty();
    }
    List<Entry> own =
        pairing.ledger().entries.stream()
            .filter(entry -> blame.classOf(entry.site).equals(first.site.owner))
            .toList();
    return own.stream().anyMatch(it -> it.takes() && it.site.actor == Site.Actor.APPLICATION)
        ? Optional.empty()
        : own.stream().filter(Entry::isWrite).findFirst();
  }

  List<Entry> entries() {
    return entries;
  }

  /** A method that goes on using an object has only lent it to those that it called. */
  private boolean isCalledBy(Site callee, Site caller) {
    return callee.stack.frames().stream()
        .anyMatch(frame -> Names.writtenMethod(frame).equals(blame.methodOf(caller)));
  }

  /** A base class's release counts as part of any method of its handler. */
  private boolean inOneMethod(Site one, Site other) {
    boolean automatic = one.actor == Site.Actor.BASE_CLASS || other.actor == Site.Actor.BASE_CLASS;
    return automatic
        ? blame.classOf(one).equals(blame.classOf(other))
        : blame.methodOf(one).equals(blame.methodOf(other));
  }

  Confidence confidence() {
    if (entries.isEmpty()) {
      return Confidence.CANNOT_TELL;
    }
    Entry first = entries.get(0);
    if (first.setAside) {
      return Confidence.LIKELY;
    }
    List<Site> rivals =
        entries.stream()
            .filter(entry -> entry.open == 0 && pairing.regretOf(entry) < TOO_CLOSE)
            .filter(entry -> !(entry.isUse && isCalledBy(first.site, entry.site)))
            .map(entry -> entry.site)
            .filter(site -> !inOneMethod(site, first.site))
            .toList();
    if (rivals.stream().map(blame::classOf).distinct().count() >= TOO_MANY_RIVALS) {
      return Confidence.CANNOT_TELL;
    }
    boolean blamesLibrary = first.site.actor == Site.Actor.LIBRARY;
    return rivals.isEmpty() && !blamesLibrary ? Confidence.LIKELY : Confidence.UNSURE;
  }
}
