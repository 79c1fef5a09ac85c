package dev.revenant.storage.diagnosis.pairing;

import dev.revenant.storage.diagnosis.stack.Callers;
import dev.revenant.storage.diagnosis.stack.FrameTraits;
import dev.revenant.storage.diagnosis.stack.Names;
import dev.revenant.storage.diagnosis.stack.PipelineFrames;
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
public final class AnsweringLines {
  private static final int MOST_FRAMES = 16;

  private final Map<CountingStack, AnsweringLine> lines = new HashMap<>();

  /** For each line of an owner, those that called it on the way to some site. */
  private final Map<StackFrame, Set<StackFrame>> callers = new HashMap<>();

  private final Set<String> takingMethods = new HashSet<>();
  private final Set<String> givingMethods = new HashSet<>();

  AnsweringLines(Collection<CountingStack> sites) {
    for (CountingStack site : sites) {
      List<StackFrame> frames = ownerFrames(site);
      for (int i = 0; i < frames.size(); i++) {
        (site.takes ? takingMethods : givingMethods).add(Names.writtenMethod(frames.get(i)));
        if (i + 1 < frames.size()) {
          callers.computeIfAbsent(frames.get(i), frame -> new HashSet<>()).add(frames.get(i + 1));
        }
      }
    }
    callers.entrySet().removeIf(line -> !isShared(line.getKey(), line.getValue()));
  }

  public AnsweringLine lineOf(CountingStack site) {
    return lines.computeIfAbsent(site, this::find);
  }

  /** The class that the site works for. */
  public String classOf(CountingStack site) {
    return lineOf(site).owner();
  }

  public String methodOf(CountingStack site) {
    return isHandlers(site)
        ? site.owner
        : lineOf(site).frame().map(Names::writtenMethod).orElse("");
  }

  /** The site's line, for a sentence. */
  public String describe(CountingStack site) {
    String line = lineOf(site).frame().map(Names::of).orElse("an unknown line");
    return isHandlers(site) ? line + " for " + Names.simple(site.owner) : line;
  }

  /** An auto-release is the handler's, unless another such handler passed the message to it. */
  private static boolean isHandlers(CountingStack site) {
    return site.actor == CountingStack.Actor.BASE_CLASS
        && !PipelineFrames.isCalledFromCallback(site.stack)
        && !(PipelineFrames.isWrite(site.stack) && site.stack.responsibleCaller().isPresent());
  }

  private AnsweringLine find(CountingStack site) {
    if (isHandlers(site)) {
      return new AnsweringLine(Callers.performer(site.stack), site.owner, site.takes);
    }
    List<StackFrame> frames = ownerFrames(site);
    int at = 0;
    while (at + 1 < frames.size() && isHelper(frames.get(at), site)) {
      at++;
    }
    Optional<StackFrame> frame =
        frames.isEmpty() ? Callers.answering(site.stack) : Optional.of(frames.get(at));
    return new AnsweringLine(frame, frame.map(Names::writtenClass).orElse(""), site.takes);
  }

  /** A method that both takes and gives back is an owner, however many call it. */
  private boolean isHelper(StackFrame line, CountingStack site) {
    return callers.containsKey(line)
        && FrameTraits.isUsers(line)
        && !(site.takes ? givingMethods : takingMethods).contains(Names.writtenMethod(line));
  }

  /** Whether several classes call it, or several lines of its own class. */
  private static boolean isShared(StackFrame line, Set<StackFrame> callers) {
    Set<String> classes = callers.stream().map(Names::writtenClass).collect(Collectors.toSet());
    return classes.size() > 1 || (callers.size() > 1 && classes.contains(Names.writtenClass(line)));
  }

  /** The innermost run of owners' frames. A base class only calls its handler, and is none. */
  private static List<StackFrame> ownerFrames(CountingStack site) {
    List<StackFrame> frames = site.stack.frames();
    boolean passedOn = site.actor == CountingStack.Actor.BASE_CLASS;
    Optional<StackFrame> first =
        passedOn ? site.stack.responsibleCaller() : Callers.owners(site.stack).findFirst();
    return first.stream()
        .flatMap(
            start ->
                frames.stream()
                    .skip(frames.indexOf(start))
                    .takeWhile(
                        frame ->
                            frame.equals(start)
                                || (FrameTraits.isOwner(frame)
                                    && !PipelineFrames.isBaseClass(frame))))
        .limit(MOST_FRAMES)
        .toList();
  }
}
