package dev.revenant.agent.trim;

import dev.revenant.agent.wire.Event;
import dev.revenant.agent.wire.Note;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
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

  private static final class Living {
    /** What it would add to if it were collected now; null if it need not be released. */
    @Nullable Leaks alike;

    long steps = 1;

    Living(@Nullable Leaks alike) {
      this.alike = alike;
    }
  }

  private final Map<Origin, Leaks> leaks = new HashMap<>();
  private final Map<Long, Living> living = new HashMap<>();
  private final Set<Long> shown = new HashSet<>();
  private final Map<Long, Leaks> leaked = new HashMap<>();
  private final Set<Integer> nativeTypes = new HashSet<>();
  private final Set<Long> livingNatives = new HashSet<>();
  private final Deque<Long> lastNativeDeaths = new ArrayDeque<>();
  private final boolean abridges;
  private long latest;

  Survivors(boolean abridges) {
    this.abridges = abridges;
  }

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
        living.put(
            event.lifetime, new Living(leaks.computeIfAbsent(origin, unused -> new Leaks())));
      }
      case FIRST_SEEN -> living.put(event.lifetime, new Living(null));
      case KEPT -> {
        Living kept = living.get(event.lifetime);
        if (kept != null) {
          kept.alike = null;
        }
      }
      case COLLECTED -> collect(event.lifetime);
      // The hit's note may not have arrived yet.
      case ZOMBIE -> shown.add(event.lifetime);
      default -> {
        if (event.isDeath()) {
          die(event.lifetime);
        } else if (abridges && event.kind.isStep()) {
          countStep(event.lifetime);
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

  /** The length of a history that may lose its middle, and otherwise 0. */
  long stepsToAbridge(long lifetime) {
    Living one = abridges ? living.get(lifetime) : null;
    return one == null || shown.contains(lifetime) ? 0 : one.steps;
  }

  long latest() {
    return latest;
  }

  private void countStep(long lifetime) {
    Living one = living.get(lifetime);
    if (one != null) {
      one.steps++;
    }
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
    Living one = living.remove(lifetime);
    Leaks alike = one == null ? null : one.alike;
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
