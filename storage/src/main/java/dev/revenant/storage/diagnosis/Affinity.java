package dev.revenant.storage.diagnosis;

import dev.revenant.storage.model.StackFrame;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * How strongly two sites look like the work of one owner. A shared place counts for more the fewer
 * sites have it, so helpers and event loops say little, and the nearer it is to both calls.
 */
final class Affinity {
  private static final int MOST_FRAMES = 96;
  private static final int MOST_APPLICATION_FRAMES = 10;
  private static final double LEFT_PER_FRAME = 0.8;
  private static final double TELLING = 0.3;

  private record PlaceKey(Place.Kind kind, String name, long path) {}

  private record SitePair(Site one, Site other) {}

  private final Map<PlaceKey, Place> places = new LinkedHashMap<>();
  private final Map<SitePair, Double> sums = new HashMap<>();
  private final Map<SitePair, Pair.Basis> bases = new HashMap<>();
  private final int siteCount;

  Affinity(Collection<Site> sites) {
    siteCount = sites.size();
    sites.forEach(this::locate);
  }

  Collection<Place> places() {
    return places.values();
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
          Map<Place.Kind, Double> shared = sharedBy(one, other);
          shared.values().removeIf(share -> share < TELLING);
          if (shared.containsKey(Place.Kind.METHOD)) {
            return Pair.Basis.SAME_METHOD;
          }
          if (shared.containsKey(Place.Kind.CLASS)) {
            return Pair.Basis.SAME_CLASS;
          }
          return shared.containsKey(Place.Kind.CALL)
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
            best.merge(place.kind, worth(place, depth + otherDepth), Math::max);
          }
        });
    return best;
  }

  private double worth(Place place, int distance) {
    double all = Math.max(2, siteCount) + 1.0;
    double rarity = Math.log(all / place.sites.size()) / Math.log(all / 2);
    return place.kind.weight * rarity * Math.pow(LEFT_PER_FRAME, distance);
  }

  private void locate(Site site) {
    List<StackFrame> frames = site.stack.frames();
    long[] paths = pathsTo(frames);
    int depth = 0;
    if (site.actor == Site.Actor.BASE_CLASS && !site.owner.isEmpty()) {
      addClass(site, site.owner, depth++);
    }
    int end = Math.min(frames.size(), MOST_FRAMES);
    for (int i = 0; i < end && depth < MOST_APPLICATION_FRAMES; i++) {
      StackFrame frame = frames.get(i);
      if (frame.origin() != StackFrame.Origin.JDK) {
        add(site, new PlaceKey(Place.Kind.CALL, frame.method(), paths[i]), depth);
      }
      if (frame.isApplication()) {
        add(site, new PlaceKey(Place.Kind.METHOD, Names.writtenMethod(frame), 0), depth);
        addClass(site, Names.writtenClass(frame), depth++);
      } else if (depth == 0 && site.actor != Site.Actor.APPLICATION) {
        add(site, new PlaceKey(Place.Kind.LIBRARY_CLASS, frame.className(), 0), depth);
      }
    }
    if (!site.owner.isEmpty()) {
      addClass(site, site.owner, Math.min(depth, 1));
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
    if (site.depths.putIfAbsent(place, depth) == null) {
      place.sites.add(site);
    }
  }
}
