package dev.revenant.storage.query;

import com.carrotsearch.hppc.LongArrayList;
import dev.revenant.agent.wire.Event;
import dev.revenant.storage.ingest.LoadedTrace;
import dev.revenant.storage.ingest.RecordedProcess;
import dev.revenant.storage.model.Lifetime;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.recording.ObjectFilter;
import dev.revenant.storage.model.recording.ObjectFilter.Liveness;
import dev.revenant.storage.model.recording.Page;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.replay.LiveSet;
import dev.revenant.storage.replay.ReplayedLifetime;
import dev.revenant.storage.table.Chunk;
import dev.revenant.storage.table.Definitions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One page of lifetimes. Chunks off the page are counted from their summaries, and not read. */
public final class ObjectList {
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

  public static Page<Lifetime> page(
      LoadedTrace trace, Scope scope, ObjectFilter filter, long offset, int limit) {
    ObjectList list = new ObjectList(new Histories(trace), scope, filter, offset, limit);
    Matcher number = NUMBER.matcher(filter.search().strip());
    for (RecordedProcess process : trace.processes(scope)) {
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
        .filter(
            found -> filter.liveness() == Liveness.ANY || filter.liveness() == Liveness.of(found))
        .ifPresent(found -> add(() -> Optional.of(found)));
  }

  private void addMatching(RecordedProcess process) {
    IntPredicate types = matchingTypes(process.definitions);
    LiveSet liveSet = process.events.livingAt(scope.playhead());
    long[] setApart = idsSetApart(process, liveSet, types);
    if (filter.liveness() == Liveness.LIVING || filter.liveness() == Liveness.LEAKED) {
      for (long id : setApart) {
        add(() -> describe(process, liveSet, id));
      }
      return;
    }
    for (Chunk chunk : process.events.chunks.between(scope.from(), scope.until())) {
      long count =
          process.events.chunks.births(chunk, scope).recorded(types)
              - (countUpTo(setApart, chunk.highest()) - countUpTo(setApart, chunk.highestBefore()));
      if (count == 0 || total + count <= offset || rows.size() >= limit) {
        total += count;
        continue;
      }
      long highest = chunk.highestBefore();
      for (Event birth : process.events.chunks.events(chunk)) {
        boolean isNew = LiveSet.isNewBirth(birth, highest);
        highest = isNew ? birth.lifetime : highest;
        if (isNew
            && scope.covers(birth.time)
            && types.test(birth.symbol)
            && Arrays.binarySearch(setApart, birth.lifetime) < 0) {
          add(() -> describe(process, liveSet, birth.lifetime));
        }
      }
    }
  }

  private void add(Supplier<Optional<Lifetime>> row) {
    if (total++ >= offset && rows.size() < limit) {
      row.get().ifPresent(rows::add);
    }
  }

  private Optional<Lifetime> describe(RecordedProcess process, LiveSet liveSet, long id) {
    ReplayedLifetime living = liveSet.get(id);
    ReplayedLifetime state =
        living == null ? Histories.outline(process, id, scope.playhead()).state : living;
    return Histories.describe(process, state, scope.playhead());
  }

  /** The living or the leaked, in order. The dead are too many to list, and are all but those. */
  private long[] idsSetApart(RecordedProcess process, LiveSet liveSet, IntPredicate types) {
    LongArrayList ids = new LongArrayList();
    Consumer<ReplayedLifetime> add =
        state -> {
          if (scope.covers(state.born) && types.test(state.type)) {
            ids.add(state.id);
          }
        };
    Liveness wanted = filter.liveness();
    if (wanted == Liveness.LIVING || wanted == Liveness.DEAD) {
      liveSet.forEach(add);
    }
    if (wanted == Liveness.LEAKED || wanted == Liveness.DEAD) {
      LeakScan.collected(process, scope, add);
    }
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

  private static int countUpTo(long[] sorted, long id) {
    int found = Arrays.binarySearch(sorted, id);
    return found >= 0 ? found + 1 : -found - 1;
  }
}
