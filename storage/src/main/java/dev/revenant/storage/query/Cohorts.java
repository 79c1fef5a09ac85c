package dev.revenant.storage.query;

import com.carrotsearch.hppc.LongObjectHashMap;
import dev.revenant.agent.wire.Note;
import dev.revenant.storage.ingest.LoadedTrace;
import dev.revenant.storage.ingest.RecordedProcess;
import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.model.Cohort;
import dev.revenant.storage.model.Leak;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.replay.ReplayedLifetime;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Consumer;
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
      Consumer<ReplayedLifetime> adder = living.adder(process);
      process
          .events
          .livingAt(scope.playhead())
          .forEach(
              state -> {
                if (scope.covers(state.born)) {
                  adder.accept(state);
                }
              });
    }
    return living.largestFirst().toList();
  }

  public static List<Leak> leaks(LoadedTrace trace, Scope scope) {
    Cohorts certain = new Cohorts();
    Cohorts possible = new Cohorts();
    for (RecordedProcess process : trace.processes(scope)) {
      LeakScan.collected(process, scope, certain.adder(process));
      LeakScan.trimmed(
          process,
          scope,
          (like, objects, bytes) ->
              add(certain.groupOf(process, like), process, like, objects, bytes));
      LeakScan.aliveAtExit(process, scope, possible.adder(process));
    }
    return Stream.concat(
            certain.largestFirst().map(cohort -> new Leak(true, cohort)),
            possible.largestFirst().map(cohort -> new Leak(false, cohort)))
        .filter(leak -> !leak.isConstant())
        .toList();
  }

  private Consumer<ReplayedLifetime> adder(RecordedProcess process) {
    LongObjectHashMap<Group> byIds = new LongObjectHashMap<>();
    return state -> {
      long ids = (long) state.type << Integer.SIZE | state.stack;
      if (!byIds.containsKey(ids)) {
        byIds.put(ids, groupOf(process, state));
      }
      add(byIds.get(ids), process, state, 1, state.bytes);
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
