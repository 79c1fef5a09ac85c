package dev.revenant.storage.query;

import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.LongObjectHashMap;
import dev.revenant.agent.wire.Note;
import dev.revenant.storage.ingest.LoadedTrace;
import dev.revenant.storage.ingest.RecordedProcess;
import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.model.Cohort;
import dev.revenant.storage.model.Leak;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.Loss;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.replay.ReplayedLifetime;
import dev.revenant.storage.table.ChunkTable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Groups lifetimes by class and birth stack, across processes, for leaks and generations. */
public final class Cohorts {
  private static final int MOST_TESTS = 10;
  private static final Comparator<Cohort> LARGEST_FIRST =
      Comparator.comparingLong(Cohort::count)
          .thenComparingLong(Cohort::bytes)
          .reversed()
          .thenComparingInt(cohort -> cohort.sample().process())
          .thenComparingLong(cohort -> cohort.sample().number());

  private record BirthSite(String className, Note.Traits traits, CallStack stack) {}

  private static final class Group {
    final TreeSet<String> tests = new TreeSet<>();
    LifetimeId sample = new LifetimeId(0, 0);
    long sampleBorn = Scope.END;
    long count;
    long bytes;
  }

  private final Map<BirthSite, Group> groups = new HashMap<>();

  private Cohorts() {}

  public static List<Cohort> generation(LoadedTrace trace, Scope scope) {
    Cohorts living = new Cohorts();
    for (RecordedProcess process : trace.processes(scope)) {
      process
          .events
          .livingAt(scope.playhead())
          .forEach(living.adder(process, scope, state -> true));
    }
    return living.largestFirst().toList();
  }

  public static List<Leak> leaks(LoadedTrace trace, Scope scope) {
    Cohorts certain = new Cohorts();
    Cohorts possible = new Cohorts();
    for (RecordedProcess process : trace.processes(scope)) {
      ChunkTable chunks = process.events.chunks;
      chunks.forEachLeak(
          scope.from(),
          scope.playhead(),
          certain.adder(process, scope, state -> state.ended <= scope.playhead()));
      for (ChunkTable.TrimmedLeaks more : chunks.trimmedLeaks(scope.from(), scope.until())) {
        ReplayedLifetime like = Histories.outline(process, more.like(), Scope.END).state;
        if (like.hasBirth && like.canLeak() && more.objects() > 0) {
          add(certain.groupOf(process, like), process, like, more.objects(), more.bytes());
        }
      }
      if (process.hasExitedBy(scope.playhead())) {
        process.events.living().forEach(possible.adder(process, scope, surelyUnreleased(process)));
      }
    }
    return Stream.concat(
            certain.largestFirst().map(cohort -> new Leak(true, cohort)),
            possible.largestFirst().map(cohort -> new Leak(false, cohort)))
        .filter(leak -> !leak.isConstant())
        .toList();
  }

  /** An object whose release may be among the lost events is not accused. */
  private static Predicate<ReplayedLifetime> surelyUnreleased(RecordedProcess process) {
    LongHashSet touched = new LongHashSet();
    long lastGap = -1;
    for (Loss loss : process.losses.overlapping(0, Scope.END)) {
      if (loss.lifetime() == null) {
        lastGap = Math.max(lastGap, loss.to());
      } else {
        touched.add(loss.lifetime().number());
      }
    }
    long after = lastGap;
    return state -> state.canLeak() && state.born > after && !touched.contains(state.id);
  }

  private Consumer<ReplayedLifetime> adder(
      RecordedProcess process, Scope scope, Predicate<ReplayedLifetime> wanted) {
    LongObjectHashMap<Group> byIds = new LongObjectHashMap<>();
    return state -> {
      if (scope.covers(state.born) && wanted.test(state)) {
        long ids = (long) state.type << Integer.SIZE | state.stack;
        if (!byIds.containsKey(ids)) {
          byIds.put(ids, groupOf(process, state));
        }
        add(byIds.get(ids), process, state, 1, state.bytes);
      }
    };
  }

  private Group groupOf(RecordedProcess process, ReplayedLifetime state) {
    Note.Type type = process.definitions.type(state.type);
    BirthSite site =
        new BirthSite(type.className(), type.traits(), process.definitions.stack(state.stack));
    return groups.computeIfAbsent(site, unused -> new Group());
  }

  private static void add(
      Group group, RecordedProcess process, ReplayedLifetime state, long objects, long bytes) {
    group.count += objects;
    group.bytes += bytes;
    if (state.born < group.sampleBorn
        || (state.born == group.sampleBorn && state.id < group.sample.number())) {
      group.sampleBorn = state.born;
      group.sample = new LifetimeId(process.number, state.id);
    }
    if (state.test != 0) {
      group.tests.add(process.definitions.symbol(state.test));
      if (group.tests.size() > MOST_TESTS) {
        group.tests.pollLast();
      }
    }
  }

  private Stream<Cohort> largestFirst() {
    return groups.entrySet().stream()
        .map(entry -> cohort(entry.getKey(), entry.getValue()))
        .sorted(LARGEST_FIRST);
  }

  private static Cohort cohort(BirthSite site, Group group) {
    return new Cohort(
        site.className(),
        site.traits(),
        site.stack(),
        group.count,
        group.bytes,
        List.copyOf(group.tests),
        group.sample);
  }
}
