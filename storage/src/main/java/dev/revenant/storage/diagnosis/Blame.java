package dev.revenant.storage.diagnosis;

import dev.revenant.storage.model.StackFrame;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds the line that answers for a site. A helper that serves several callers does not. */
final class Blame {
  private static final int MOST_FRAMES = 16;

  private final Map<Site, Line> lines = new HashMap<>();

  /** For each line of the application, those that called it on the way to some site. */
  private final Map<StackFrame, Set<StackFrame>> callers = new HashMap<>();

  private final Set<String> takingMethods = new HashSet<>();
  private final Set<String> givingMethods = new HashSet<>();

  Blame(Collection<Site> sites) {
    for (Site site : sites) {
      List<StackFrame> frames = applicationFrames(site);
      for (int i = 0; i < frames.size(); i++) {
        (site.takes ? takingMethods : givingMethods).add(Names.writtenMethod(frames.get(i)));
        if (i + 1 < frames.size()) {
          callers.computeIfAbsent(frames.get(i), frame -> new HashSet<>()).add(frames.get(i + 1));
        }
      }
    }
    callers.entrySet().removeIf(line -> !isShared(line.getKey(), line.getValue()));
  }

  Line lineOf(Site site) {
    return lines.computeIfAbsent(site, this::find);
  }

  /** The class that the site works for. */
  String classOf(Site site) {
    return lineOf(site).owner();
  }

  String methodOf(Site site) {
    return isHandlers(site)
        ? site.owner
        : lineOf(site).frame().map(Names::writtenMethod).orElse("");
  }

  /** The site's line, for a sentence. */
  String describe(Site site) {
    String line = lineOf(site).frame().map(Names::of).orElse("an unknown line");
    return isHandlers(site) ? line + " for " + Names.simple(site.owner) : line;
  }

  /** An auto-release is the handler's, unless another such handler passed the message to it. */
  private static boolean isHandlers(Site site) {
    return site.actor == Site.Actor.BASE_CLASS
        && !NettyFrames.isCalledFromCallback(site.stack)
        && !(NettyFrames.isWrite(site.stack) && site.stack.responsibleCaller().isPresent());
  }

  private Line find(Site site) {
    if (isHandlers(site)) {
      return new Line(Site.performer(site.stack), site.owner, site.takes);
    }
    List<StackFrame> frames = applicationFrames(site);
    int at = 0;
    while (at + 1 < frames.size() && isHelper(frames.get(at), site)) {
      at++;
    }
    Optional<StackFrame> frame =
        frames.isEmpty() ? Site.lineOf(site.stack) : Optional.of(frames.get(at));
    return new Line(frame, frame.map(Names::writtenClass).orElse(""), site.takes);
  }

  /** A method that both takes and gives back is an owner, however many call it. */
  private boolean isHelper(StackFrame line, Site site) {
    return callers.containsKey(line)
        && !(site.takes ? givingMethods : takingMethods).contains(Names.writtenMethod(line));
  }

  /** Whether several classes call it, or several lines of its own class. */
  private static boolean isShared(StackFrame line, Set<StackFrame> callers) {
    Set<String> classes = callers.stream().map(Names::writtenClass).collect(Collectors.toSet());
    return classes.size() > 1 || (callers.size() > 1 && classes.contains(Names.writtenClass(line)));
  }

  /** The innermost run of the application's frames. */
  private static List<StackFrame> applicationFrames(Site site) {
    return site.stack.frames().stream()
        .dropWhile(frame -> !frame.isApplication())
        .takeWhile(StackFrame::isApplication)
        .limit(MOST_FRAMES)
        .toList();
  }
}
