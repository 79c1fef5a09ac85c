package dev.revenant.storage.diagnosis;

import dev.revenant.storage.model.StackFrame;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * How strongly two sites look like the work of one owner. A shared place counts for more the fewer
 * owners have it, so helpers and event loops say little, and the nearer it is to both calls.
 */
final class Affinity {
  private static final int MOST_FRAMES = 96;
  private static final int MOST_APPLICATION_FRAMES = 10;
  private static final double LEFT_PER_FRAME = 0.8;

  private record PlaceKey(Place.Kind kind, String name, long path) {}

  private record SitePair(Site one, Site other) {}

  private final Map<PlaceKey, Place> places = new LinkedHashMap<>();
  private final Map<SitePair, Double> sums = new HashMap<>();
  private final Map<SitePair, Pair.Basis> bases = new HashMap<>();
  private final Blame blame;

  Affinity(Collection<Site> sites, Blame blame) {
    this.blame = blame;
    sites.forEach(this::locate);
  }

  /** The sites of each place that says enough to pair them, the most telling place first. */
  List<List<Site>> tellingGroups() {
    return places.values().stream()
        .filter(place -> place.sites.size() > 1 && place.isTelling())
        .sorted(
            Comparator.<Place>comparingDouble(place -> -place.worth())
                .thenComparingInt(place -> place.sites.size()))
        .map(place -> place.sites)
        .toList();
  }

  double between(Site one, Site other) {
    return sums.computeIfAbsent(
        new SitePair(one, other),
        key -> sharedBy(one, other).values().stream().mapToDouble(share -> share).sum());
  }

  /** The plainest reason to think that two sites belong together. */
  Pair.Basis basis(Site one, Site other) {
    return bases.computeIfAbsent(
        new SitePair(one, other),
        key -> {
          if (blame.methodOf(one).equals(blame.methodOf(other))) {
            return Pair.Basis.SAME_METHOD;
          }
          if (blame.classOf(one).equals(blame.classOf(other))) {
            return Pair.Basis.SAME_CLASS;
          }
          return between(one, other) > Place.TELLING
              ? Pair.Basis.SAME_CALLER
              : Pair.Basis.ELIMINATION;
        });
  }

  /** For each kind of place, the worth of the best one that both sites have. */
  private Map<Place.Kind, Double> sharedBy(Site one, Site other) {
    Map<Place.Kind, Double> best = new EnumMap<>(Place.Kind.class);
    one.depths.forEach(
        (place, depth) -> {
          Integer otherDepth = other.depths.get(place);
          if (otherDepth != null) {
            best.merge(
                place.kind,
                place.worth() * Math.pow(LEFT_PER_FRAME, depth + otherDepth),
                Math::max);
          }
        });
    return best;
  }

  private void locate(Site site) {
    List<StackFrame> frames = site.stack.frames();
    long[] paths = pathsTo(frames);
    int blamed = blame.lineOf(site).frame().map(frames::indexOf).orElse(0);
    add(site, new PlaceKey(Place.Kind.OWNER, blame.methodOf(site), 0), 0);
    add(site, new PlaceKey(Place.Kind.OWNER, blame.classOf(site), 0), 0);
    int depth = 0;
    if (site.actor == Site.Actor.BASE_CLASS) {
      addClass(site, site.owner, depth++);
    }
    int end = Math.min(frames.size(), MOST_FRAMES);
    for (int i = 0; i < end && depth < MOST_APPLICATION_FRAMES; i++) {
      StackFrame frame = frames.get(i);
      int distance = i < blamed ? 1 : depth;
      if (frame.origin() != StackFrame.Origin.JDK) {
        add(site, new PlaceKey(Place.Kind.CALL, frame.method(), paths[i]), distance);
      }
      if (frame.isApplication()) {
        add(site, new PlaceKey(Place.Kind.METHOD, Names.writtenMethod(frame), 0), distance);
        addClass(site, Names.writtenClass(frame), distance);

        depth += i < blamed ? 0 : 1;
      } else if (depth == 0 && site.actor == Site.Actor.LIBRARY) {
        add(site, new PlaceKey(Place.Kind.LIBRARY_CLASS, frame.className(), 0), distance);
      }
    }
    if (!site.owner.isEmpty()) {
      addClass(site, site.owner, 1);
    }
  }

  /** For each frame, a hash of its class and of all the calls that led to it. */
  private static long[] pathsTo(List<StackFrame> frames) {
    long[] paths = new long[frames.size()];
    long outside = 0;
    for (int i = frames.size() - 1; i >= 0; i--) {
      StackFrame frame = frames.get(i);
      paths[i] = mix(outside, frame.className().hashCode());
      outside = mix(mix(paths[i], frame.method().hashCode()), frame.line());
    }
    return paths;
  }

  private static long mix(long hash, int more) {
    return Long.rotateLeft((hash + more) * 0x9E3779B97F4A7C15L, 31);
  }

  private void addClass(Site site, String className, int depth) {
    int packageEnd = className.lastIndexOf('.') + 1;
    int nested = className.indexOf('$', packageEnd);
    String nest = nested < 0 ? className : className.substring(0, nested);
    add(site, new PlaceKey(Place.Kind.CLASS, className, 0), depth);
    add(site, new PlaceKey(Place.Kind.NEST, nest, 0), depth);
    add(site, new PlaceKey(Place.Kind.PACKAGE, className.substring(0, packageEnd), 0), depth);
  }

  private void add(Site site, PlaceKey key, int depth) {
    Place place = places.computeIfAbsent(key, unused -> new Place(key.kind()));
    if (!site.depths.containsKey(place)) {
      place.add(site, blame);
    }
    site.depths.merge(place, depth, Math::min);
  }
}
