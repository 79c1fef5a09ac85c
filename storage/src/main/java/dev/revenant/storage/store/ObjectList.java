package dev.revenant.storage.store;

import com.carrotsearch.hppc.LongArrayList;
import dev.revenant.agent.wire.Event;
import dev.revenant.storage.model.Lifetime;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.recording.ObjectFilter;
import dev.revenant.storage.model.recording.ObjectFilter.Liveness;
import dev.revenant.storage.model.recording.Page;
import dev.revenant.storage.model.recording.Scope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One page of lifetimes. Chunks off the page are counted from their summaries, and not read. */
final class ObjectList {
  private static final Pattern NUMBER = Pattern.compile("#?([0-9]{1,15})");

  private final Histories histories;
  private final Scope scope;
  private final ObjectFilter filter;
  private final long offset;
  private final int limit;
  private final List<Lifetime> rows = new ArrayList<>();
  private long total;

  private ObjectList(
      Histories histories, Scope scope, ObjectFilter filter, long offset, int limit) {
    this.histories = histories;
    this.scope = scope;
    this.filter = filter;
    this.offset = offset;
    this.limit = limit;
  }

  static Page<Lifetime> page(
      Recording recording, Scope scope, ObjectFilter filter, long offset, int limit) {
    ObjectList list = new ObjectList(recording.histories(), scope, filter, offset, limit);
    Matcher number = NUMBER.matcher(filter.search().strip());
    for (RecordedProcess process : recording.processes(scope)) {
      if (number.matches()) {
        list.addOne(new LifetimeId(process.number, Long.parseLong(number.group(1))));
      } else {
        list.addMatching(process);
      }
    }
    return new Page<>(List.copyOf(list.rows), list.total);
  }

  private void addOne(LifetimeId id) {
    histories
        .lifetime(id, scope.playhead())
        .filter(found -> scope.covers(found.born()) && isChosenClass(found.className()))
        .filter(found -> isChosenState(found.state() == Lifetime.State.LIVING))
        .ifPresent(found -> add(() -> Optional.of(found)));
  }

  private void addMatching(RecordedProcess process) {
    IntPredicate types = matchingTypes(process.definitions);
    Census census = process.censusAt(scope.playhead());
    long[] living = filter.liveness() == Liveness.ANY ? new long[0] : livingIds(census, types);
    if (filter.liveness() == Liveness.LIVING) {
      for (long id : living) {
        add(() -> describe(process, census, id));
      }
      return;
    }
    for (Chunk chunk : process.journal.chunksBetween(scope.from(), scope.until())) {
      long count =
          Births.within(process.tables, chunk, scope).recorded(types)
              - (countUpTo(living, chunk.highest) - countUpTo(living, chunk.highestBefore));
      if (count == 0 || total + count <= offset || rows.size() >= limit) {
        total += count;
        continue;
      }
      long highest = chunk.highestBefore;
      for (Event birth : process.journal.eventsOf(chunk)) {
        boolean isNew = Census.isNewBirth(birth, highest);
        highest = isNew ? birth.lifetime : highest;
        if (isNew
            && scope.covers(birth.time)
            && types.test(birth.symbol)
            && isChosenState(census.get(birth.lifetime) != null)) {
          add(() -> describe(process, census, birth.lifetime));
        }
      }
    }
  }

  private void add(Supplier<Optional<Lifetime>> row) {
    if (total++ >= offset && rows.size() < limit) {
      row.get().ifPresent(rows::add);
    }
  }

  private Optional<Lifetime> describe(RecordedProcess process, Census census, long id) {
    Life living = census.get(id);
    Life life = living == null ? histories.outline(process, id, scope.playhead()).life : living;
    return Histories.describe(process, life, scope.playhead());
  }

  private long[] livingIds(Census census, IntPredicate types) {
    LongArrayList ids = new LongArrayList();
    census.forEach(
        life -> {
          if (scope.covers(life.born) && types.test(life.type)) {
            ids.add(life.id);
          }
        });
    long[] sorted = ids.toArray();
    Arrays.sort(sorted);
    return sorted;
  }

  private IntPredicate matchingTypes(Definitions names) {
    String part = filter.search().strip().toLowerCase(Locale.ROOT);
    Map<Integer, Boolean> answers = new HashMap<>();
    Function<Integer, Boolean> matches =
        type -> {
          String className = names.type(type).className();
          return isChosenClass(className) && className.toLowerCase(Locale.ROOT).contains(part);
        };
    return type -> answers.computeIfAbsent(type, matches);
  }

  private boolean isChosenClass(String className) {
    return filter.className().isEmpty() || filter.className().equals(className);
  }

  private boolean isChosenState(boolean living) {
    return filter.liveness() != (living ? Liveness.DEAD : Liveness.LIVING);
  }

  private static int countUpTo(long[] sorted, long id) {
    int found = Arrays.binarySearch(sorted, id);
    return found >= 0 ? found + 1 : -found - 1;
  }
}
