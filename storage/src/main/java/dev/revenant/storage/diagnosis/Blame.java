package dev.revenant.storage.diagnosis;

import dev.revenant.storage.model.StackFrame;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds the line that answers for a site. A helper that serves several owners does not. */
final class Blame {
  private final Collection<Site> sites;
  private final Map<Site, Optional<StackFrame>> lines = new HashMap<>();

  /** For each line of the application, the classes that called it on the way to some site. */
  private final Map<StackFrame, Set<String>> callers = new HashMap<>();

  private final Set<String> takingMethods = new HashSet<>();
  private final Set<String> givingMethods = new HashSet<>();

  Blame(Collection<Site> sites) {
    this.sites = sites;
    for (Site site : sites) {
      List<StackFrame> frames = applicationFrames(site);
      for (int i = 0; i < frames.size(); i++) {
        (site.takes ? takingMethods : givingMethods).add(Names.writtenMethod(frames.get(i)));
        if (i + 1 < frames.size()) {
          callers
              .computeIfAbsent(frames.get(i), frame -> new HashSet<>())
              .add(Names.writtenClass(frames.get(i + 1)));
        }
      }
    }
  }

  /** Empty only where the site has no stack. */
  Optional<StackFrame> lineOf(Site site) {
    return lines.computeIfAbsent(site, this::find);
  }

  /** The class that the site works for. */
  String classOf(Site site) {
    return isHandlers(site) ? site.owner : lineOf(site).map(Names::writtenClass).orElse("");
  }

  String methodOf(Site site) {
    return isHandlers(site) ? site.owner : lineOf(site).map(Names::writtenMethod).orElse("");
  }

  /** The site's line, for a sentence. */
  String describe(Site site) {
    String line = lineOf(site).map(Names::of).orElse("an unknown line");
    return isHandlers(site) ? line + " for " + Names.simple(site.owner) : line;
  }

  /** The sites that work for the same method or, if that has no other, for the same class. */
  Owner ownerOf(Site site) {
    List<Site> inMethod = sitesLike(site, this::methodOf);
    boolean alone = inMethod.size() == 1 && site.references == 1;
    List<Site> inClass = sitesLike(site, this::classOf);
    if (alone && inClass.stream().filter(other -> other.takes == site.takes).count() > 1) {
      return new Owner(Names.simple(classOf(site)), inClass);
    }
    String method = methodOf(site);
    String name = method.substring(Math.max(0, classOf(site).lastIndexOf('.') + 1));
    Owner owner = new Owner(name, inMethod);
    return owner.taken() == 0 && !alone ? new Owner(Names.simple(classOf(site)), inClass) : owner;
  }

  /** A method or a class, with its sites. */
  record Owner(String name, List<Site> sites) {
    long taken() {
      return sites.stream().filter(site -> site.takes).mapToLong(site -> site.references).sum();
    }

    Stream<Entry> releases() {
      return sites.stream()
          .filter(site -> !site.takes)
          .flatMap(site -> site.entries.stream())
          .filter(entry -> !entry.isUse);
    }

    long given() {
      return releases().mapToLong(entry -> Math.max(1, -(long) entry.step.change())).sum();
    }
  }

  private List<Site> sitesLike(Site site, Function<Site, String> name) {
    String own = name.apply(site);
    return sites.stream().filter(other -> name.apply(other).equals(own)).toList();
  }

  /** An auto-release is the handler's, unless another such handler passed the message to it. */
  private static boolean isHandlers(Site site) {
    return site.actor == Site.Actor.BASE_CLASS
        && !NettyFrames.isCalledFromCallback(site.stack)
        && !(NettyFrames.isWrite(site.stack) && site.stack.responsibleCaller().isPresent());
  }

  private Optional<StackFrame> find(Site site) {
    List<StackFrame> frames = applicationFrames(site);
    if (frames.isEmpty() || isHandlers(site)) {
      return Site.performer(site.stack).or(() -> Site.lineOf(site.stack));
    }
    int at = 0;
    while (at + 1 < frames.size() && isHelper(frames.get(at), site)) {
      at++;
    }
    return Optional.of(frames.get(at));
  }

  private boolean isHelper(StackFrame line, Site site) {
    return callers.getOrDefault(line, Set.of()).size() > 1
        && !(site.takes ? givingMethods : takingMethods).contains(Names.writtenMethod(line));
  }

  /** The innermost run of the application's frames. */
  private static List<StackFrame> applicationFrames(Site site) {
    return site.stack.frames().stream()
        .dropWhile(frame -> !frame.isApplication())
        .takeWhile(frame -> frame.origin() != StackFrame.Origin.LIBRARY)
        .filter(StackFrame::isApplication)
        .limit(16)
        .toList();
  }
}
