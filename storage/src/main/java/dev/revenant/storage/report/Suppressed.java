package dev.revenant.storage.report;

import dev.revenant.storage.diagnosis.Diagnosis;
import dev.revenant.storage.diagnosis.HitGroup;
import dev.revenant.storage.diagnosis.blame.Suspect;
import dev.revenant.storage.diagnosis.evidence.Evidence;
import dev.revenant.storage.diagnosis.evidence.Zombie;
import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.model.Hit;
import dev.revenant.storage.model.Leak;
import dev.revenant.storage.model.StackFrame;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.store.Store;
import dev.revenant.storage.suppress.Suppression;
import dev.revenant.storage.suppress.Suppressions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What the suppressions took out of a report. */
final class Suppressed {
  /** For each line, in order, the number of hits and leaked objects that it covered. */
  final Map<Suppression, Long> byLine = new LinkedHashMap<>();

  final Suppressions suppressions;
  long hits;
  long leakedObjects;

  private final Store store;

  Suppressed(Store store, Suppressions suppressions) {
    this.store = store;
    this.suppressions = suppressions;
    suppressions.all().forEach(line -> byLine.put(line, 0L));
  }

  List<HitGroup> siftHits(List<HitGroup> groups) {
    if (byLine.isEmpty()) {
      return groups;
    }
    return groups.stream()
        .map(group -> new HitGroup(group.zombies().stream().flatMap(this::sift).toList()))
        .filter(group -> !group.zombies().isEmpty())
        .toList();
  }

  List<Leak> siftLeaks(List<Leak> leaks) {
    if (byLine.isEmpty()) {
      return leaks;
    }
    List<Leak> kept = new ArrayList<>();
    for (Leak leak : leaks) {
      List<CallStack> stacks = new ArrayList<>(List.of(leak.cohort().birthStack()));
      Evidence.ofLeak(store, leak, Scope.END).ifPresent(sample -> stacks.addAll(stacksOf(sample)));
      if (count(suppressions.covering(leak, stacks), leak.cohort().count())) {
        leakedObjects += leak.cohort().count();
      } else {
        kept.add(leak);
      }
    }
    return kept;
  }

  private Stream<Zombie> sift(Zombie zombie) {
    List<CallStack> shared = stacksOf(Evidence.ofZombie(store, zombie, Scope.END));
    List<Hit> kept = new ArrayList<>();
    for (Hit hit : zombie.hits()) {
      List<CallStack> stacks = new ArrayList<>(shared);
      stacks.add(hit.stack());
      stacks.add(standingFor(hit.owner()));
      if (count(suppressions.covering(hit, stacks), 1)) {
        hits++;
      } else {
        kept.add(hit);
      }
    }
    return kept.isEmpty() ? Stream.empty() : Stream.of(new Zombie(kept));
  }

  private boolean count(Optional<Suppression> line, long findings) {
    line.ifPresent(covering -> byLine.merge(covering, findings, Long::sum));
    return line.isPresent();
  }

  /** Those that a report shows, so that any frame copied from it will match. */
  private static List<CallStack> stacksOf(Evidence evidence) {
    Optional<Suspect> first = Diagnosis.of(evidence).suspects().stream().findFirst();
    return Stream.of(
            evidence.history().birth(), evidence.history().death(), first.map(Suspect::step))
        .flatMap(Optional::stream)
        .flatMap(step -> Stream.of(step.stack(), standingFor(step.owner())))
        .toList();
  }

  /**
   * A handler that a base class ran for is on no stack, yet it is all that tells two such apart.
   */
  private static CallStack standingFor(String owner) {
    return owner.isEmpty()
        ? CallStack.EMPTY
        : new CallStack(List.of(new StackFrame(owner, "", "", 0, StackFrame.Origin.APPLICATION)));
  }
}
