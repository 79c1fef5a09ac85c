package dev.revenant.storage.diagnosis.pairing;

import dev.revenant.storage.diagnosis.stack.FrameTraits;
import dev.revenant.storage.diagnosis.stack.Names;
import dev.revenant.storage.diagnosis.stack.PipelineFrames;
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
  private static final int MOST_OWNER_FRAMES = 10;
  private static final double LEFT_PER_FRAME = 0.8;

  private record CodeKey(SharedCode.Extent kind, String name, long path) {}

  private record StackPair(CountingStack one, CountingStack other) {}

  private final Map<CodeKey, SharedCode> places = new LinkedHashMap<>();
  private final Map<StackPair, Double> sums = new HashMap<>();
  private final Map<StackPair, Pair.Basis> bases = new HashMap<>();
  private final AnsweringLines lines;

  Affinity(Collection<CountingStack> sites, AnsweringLines lines) {
    this.lines = lines;
    sites.forEach(this::locate);
  }

  /** The sites of each place that says enough to pair them, the most telling place first. */
  List<List<CountingStack>> tellingGroups() {
    return places.values().stream()
        .filter(place -> place.sites.size() > 1 && place.isTelling())
        .sorted(
            Comparator.<SharedCode>comparingDouble(place -> -place.worth())
                .thenComparingInt(place -> place.sites.size()))
        .map(place -> place.sites)
        .toList();
  }

  double between(CountingStack one, CountingStack other) {
    return sums.computeIfAbsent(
        new StackPair(one, other),
        key -> sharedBy(one, other).values().stream().mapToDouble(share -> share).sum());
  }

  /** The plainest reason to think that two sites belong together. */
  Pair.Basis basis(CountingStack one, CountingStack other) {
    return bases.computeIfAbsent(
        new StackPair(one, other),
        key -> {
          if (lines.methodOf(one).equals(lines.methodOf(other))) {
            return Pair.Basis.SAME_METHOD;
          }
          if (lines.classOf(one).equals(lines.classOf(other))) {
            return Pair.Basis.SAME_CLASS;
          }
          return between(one, other) > SharedCode.TELLING
              ? Pair.Basis.SAME_CALLER
              : Pair.Basis.ELIMINATION;
        });
  }

  /** For each kind of place, the worth of the best one that both sites have. */
  private Map<SharedCode.Extent, Double> sharedBy(CountingStack one, CountingStack other) {
    Map<SharedCode.Extent, Double> best = new EnumMap<>(SharedCode.Extent.class);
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

  private void locate(CountingStack site) {
    List<StackFrame> frames = site.stack.frames();
    long[] paths = pathsTo(frames);
    int blamed = lines.lineOf(site).frame().map(frames::indexOf).orElse(0);
    add(site, new CodeKey(SharedCode.Extent.OWNER, lines.methodOf(site), 0), 0);
    add(site, new CodeKey(SharedCode.Extent.OWNER, lines.classOf(site), 0), 0);
    int depth = 0;
    if (site.actor == CountingStack.Actor.BASE_CLASS) {
      addClass(site, site.owner, depth++);
    }
    int end = Math.min(frames.size(), MOST_FRAMES);
    for (int i = 0; i < end && depth < MOST_OWNER_FRAMES; i++) {
      StackFrame frame = frames.get(i);
      int distance = i < blamed ? 1 : depth;
      if (frame.origin() != StackFrame.Origin.JDK) {
        add(site, new CodeKey(SharedCode.Extent.CALL, frame.method(), paths[i]), distance);
      }
      if (FrameTraits.isOwner(frame) && !PipelineFrames.isBaseClass(frame)) {
        add(site, new CodeKey(SharedCode.Extent.METHOD, Names.writtenMethod(frame), 0), distance);
        addClass(site, Names.writtenClass(frame), distance);

        depth += i < blamed ? 0 : 1;
      } else if (depth == 0 && site.actor == CountingStack.Actor.DISPATCHER) {
        add(site, new CodeKey(SharedCode.Extent.LIBRARY_CLASS, frame.className(), 0), distance);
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

  private void addClass(CountingStack site, String className, int depth) {
    int packageEnd = className.lastIndexOf('.') + 1;
    int nested = className.indexOf('$', packageEnd);
    String nest = nested < 0 ? className : className.substring(0, nested);
    add(site, new CodeKey(SharedCode.Extent.CLASS, className, 0), depth);
    add(site, new CodeKey(SharedCode.Extent.NEST, nest, 0), depth);
    add(site, new CodeKey(SharedCode.Extent.PACKAGE, className.substring(0, packageEnd), 0), depth);
  }

  private void add(CountingStack site, CodeKey key, int depth) {
    SharedCode place = places.computeIfAbsent(key, unused -> new SharedCode(key.kind()));
    if (!site.depths.containsKey(place)) {
      place.add(site, lines);
    }
    site.depths.merge(place, depth, Math::min);
  }
}
