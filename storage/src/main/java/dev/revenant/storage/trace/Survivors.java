package dev.revenant.storage.trace;

import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.LongArrayDeque;
import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.LongObjectHashMap;
import dev.revenant.agent.wire.Event;
import dev.revenant.agent.wire.Note;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The lifetimes of one process that a trim keeps: the living, those with a hit, a few examples of
 * each leak, and the native objects that died last before a crash.
 */
final class Survivors {
  private static final int EXAMPLES = 10;
  private static final int LAST_NATIVE_DEATHS = 64;

  private record Origin(int type, int stack, int test) {}

  /** The leaks of one origin. */
  private static final class Leaks {
    /** The first that was collected, which the marks for the others refer to. */
    long first;

    /** The one that reports show. */
    long oldest = Long.MAX_VALUE;

    long count;
  }

  private final Map<Origin, Leaks> leaks = new HashMap<>();

  /** What each would add to if it were collected now; null if it need not be released. */
  private final LongObjectHashMap<@Nullable Leaks> living = new LongObjectHashMap<>();

  private final LongHashSet shown = new LongHashSet();
  private final LongObjectHashMap<Leaks> leaked = new LongObjectHashMap<>();
  private final IntHashSet nativeTypes = new IntHashSet();
  private final LongHashSet livingNatives = new LongHashSet();
  private final LongArrayDeque lastNativeDeaths = new LongArrayDeque();
  private long latest;

  void add(Note note) {
    if (note instanceof Note.Hit hit) {
      shown.add(hit.lifetime());
      shown.add(hit.child());
    } else if (note instanceof Note.Type type && type.traits().nativeMemory()) {
      nativeTypes.add(type.id());
    } else if (note instanceof Note.Crashed) {
      shown.addAll(lastNativeDeaths);
    }
  }

  void add(Event event) {
    latest = event.time;
    if (event.kind.isBirth() && nativeTypes.contains(event.symbol)) {
      livingNatives.add(event.lifetime);
    }
    switch (event.kind) {
      case BIRTH -> {
        Origin origin = new Origin(event.symbol, event.stack, event.test);
        living.put(event.lifetime, leaks.computeIfAbsent(origin, unused -> new Leaks()));
      }
      case FIRST_SEEN -> living.put(event.lifetime, null);
      case KEPT -> {
        if (living.containsKey(event.lifetime)) {
          living.put(event.lifetime, null);
        }
      }
      case COLLECTED -> collect(event.lifetime);
      // The hit's note may not have arrived yet.
      case ZOMBIE -> shown.add(event.lifetime);
      default -> {
        if (event.isDeath()) {
          die(event.lifetime);
        }
      }
    }
  }

  boolean contains(long lifetime) {
    Leaks alike = leaked.get(lifetime);
    return living.containsKey(lifetime)
        || shown.contains(lifetime)
        || (alike != null && alike.oldest == lifetime);
  }

  /** The surviving leak that stands for this one, or 0 if it is no leak. */
  long exampleOf(long lifetime) {
    Leaks alike = leaked.get(lifetime);
    return alike == null ? 0 : alike.first;
  }

  long latest() {
    return latest;
  }

  private void die(long lifetime) {
    living.remove(lifetime);
    if (livingNatives.remove(lifetime)) {
      lastNativeDeaths.addLast(lifetime);
      if (lastNativeDeaths.size() > LAST_NATIVE_DEATHS) {
        lastNativeDeaths.removeFirst();
      }
    }
  }

  private void collect(long lifetime) {
    livingNatives.remove(lifetime);
    Leaks alike = living.remove(lifetime);
    if (alike != null) {
      leaked.put(lifetime, alike);
      alike.oldest = Math.min(alike.oldest, lifetime);
      alike.first = alike.first == 0 ? lifetime : alike.first;
      if (++alike.count <= EXAMPLES) {
        shown.add(lifetime);
      }
    }
  }
}
