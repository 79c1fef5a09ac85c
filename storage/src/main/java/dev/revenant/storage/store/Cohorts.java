package dev.revenant.storage.store;

import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.LongObjectHashMap;
import dev.revenant.agent.wire.Note;
import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.model.Cohort;
import dev.revenant.storage.model.Leak;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.Loss;
import dev.revenant.storage.model.recording.Scope;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Groups lifetimes by class and birth stack, across processes, for leaks and generations. */
final class Cohorts {
  private static final int MOST_TESTS = 10;
  private static final Comparator<Cohort> LARGEST_FIRST =
      Comparator.comparingLong(Cohort::count)
          .thenComparingLong(Cohort::bytes)
          .reversed()
          .thenComparingInt(cohort -> cohort.sample().process())
          .thenComparingLong(cohort -> cohort.sample().number());

  private record Site(String className, Note.Traits traits, CallStack stack) {}

  private static final class Group {
    final TreeSet<String> tests = new TreeSet<>();
    LifetimeId sample = new LifetimeId(0, 0);
    long sampleBorn = Scope.END;
    long count;
    long bytes;
  }

  private final Map<Site, Group> groups = new HashMap<>();

  private Cohorts() {}

  static List<Cohort> generation(Recording recording, Scope scope) {
    Cohorts living = new Cohorts();
    for (RecordedProcess process : recording.processes(scope)) {
      process.censusAt(scope.playhead()).forEach(living.adder(process, scope, life -> true));
    }
    return living.largestFirst().toList();
  }

  static List<Leak> leaks(Recording recording, Scope scope) {
    Cohorts certain = new Cohorts();
    Cohorts possible = new Cohorts();
    for (RecordedProcess process : recording.processes(scope)) {
      Consumer<Life> collected = certain.adder(process, scope, l -> l.ended <= scope.playhead());
      for (Chunk chunk : process.journal.chunksBetween(scope.from(), scope.playhead())) {
        chunk.forEachCollected(process.tables, collected);
      }
      if (process.hasExitedBy(scope.playhead())) {
        process.journal.census().forEach(possible.adder(process, scope, surelyUnreleased(process)));
      }
    }
    return Stream.concat(
            certain.largestFirst().map(cohort -> new Leak(true, cohort)),
            possible.largestFirst().map(cohort -> new Leak(false, cohort)))
        .filter(leak -> !leak.isConstant())
        .toList();
  }

  /** An object whose release may be among the lost events is not accused. */
  private static Predicate<Life> surelyUnreleased(RecordedProcess process) {
    LongHashSet touched = new LongHashSet();
    long lastGap = -1;
    for (Loss loss : process.losses) {
      if (loss.lifetime() == null) {
        lastGap = Math.max(lastGap, loss.to());
      } else {
        touched.add(loss.lifetime().number());
      }
    }
    long after = lastGap;
    return life -> life.canLeak() && life.born > after && !touched.contains(life.id);
  }

  private Consumer<Life> adder(RecordedProcess process, Scope scope, Predicate<Life> wanted) {
    Definitions names = process.definitions;
    LongObjectHashMap<Group> byIds = new LongObjectHashMap<>();
    return life -> {
      if (scope.covers(life.born) && wanted.test(life)) {
        long ids = (long) life.type << Integer.SIZE | life.stack;
        if (!byIds.containsKey(ids)) {
          Site site =
              new Site(
                  names.type(life.type).className(),
                  names.type(life.type).traits(),
                  names.stack(life.stack));
          byIds.put(ids, groups.computeIfAbsent(site, unused -> new Group()));
        }
        add(byIds.get(ids), process, life);
      }
    };
  }

  private static void add(Group group, RecordedProcess process, Life life) {
    group.count++;
    group.bytes += life.bytes;
    if (life.born < group.sampleBorn
        || (life.born == group.sampleBorn && life.id < group.sample.number())) {
      group.sampleBorn = life.born;
      group.sample = new LifetimeId(process.number, life.id);
    }
    if (life.test != 0) {
      group.tests.add(process.definitions.symbol(life.test));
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

  private static Cohort cohort(Site site, Group group) {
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
