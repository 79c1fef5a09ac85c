package dev.revenant.storage.suppress;

import dev.revenant.agent.options.TypedText;
import dev.revenant.storage.diagnosis.Diagnosis;
import dev.revenant.storage.diagnosis.blame.Suspect;
import dev.revenant.storage.diagnosis.stack.Callers;
import dev.revenant.storage.diagnosis.stack.FrameTraits;
import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.model.Hit;
import dev.revenant.storage.model.Leak;
import dev.revenant.storage.model.StackFrame;
import dev.revenant.storage.trace.TraceException;
import dev.revenant.storage.trace.WholeFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Suppressions for today's findings. A line names methods and no line numbers, so that it outlasts
 * edits, and any class, since a pool's choice of one depends on the machine.
 */
public final class Baseline {
  private static final String HEADING =
      "# Known findings, each as KIND CLASS FRAME... Delete a line once its bug is mended.";

  private static final Pattern GENERATED_NUMBER = Pattern.compile("(?<=\\$)[0-9]+");
  private static final Pattern UNFIT = Pattern.compile("[^\\w$.*<>-]");

  private final byte[] earlier;
  private final Set<String> added = new TreeSet<>();

  public Baseline(Suppressions earlier) {
    this.earlier = earlier.typed;
  }

  public void add(Hit hit, Diagnosis diagnosis) {
    Stream<String> death =
        diagnosis.history().death().stream().flatMap(step -> wordsFor(step.stack(), step.owner()));
    add(
        hit.kind().label(),
        hit.className(),
        Stream.concat(wordsFor(hit.stack(), hit.owner()), death));
  }

  /** Whether a leak is certain depends on the garbage collector, so the line covers both kinds. */
  public void add(Leak leak, Optional<Diagnosis> sample) {
    Stream<String> holder =
        sample.stream().flatMap(it -> it.suspects().stream().limit(1)).map(Baseline::wordFor);
    add(
        "leak",
        leak.cohort().className(),
        Stream.concat(wordsFor(leak.cohort().birthStack(), ""), holder));
  }

  /** The exception's message is fit for the user. */
  public void writeTo(Path file) throws TraceException {
    List<String> lines = new ArrayList<>(earlier.length == 0 ? List.of(HEADING) : List.of());
    lines.addAll(added);
    // The file may be the very one that the user's own lines came from.
    WholeFile.write(
        file,
        out -> {
          out.write(TypedText.appended(earlier, lines));
          return file;
        });
  }

  private void add(String kind, String className, Stream<String> words) {
    String frames = words.map(Baseline::fit).distinct().collect(Collectors.joining(" "));
    added.add(
        kind + " " + (frames.isEmpty() ? fit(className).replaceAll("[<>-]", "*") : "* " + frames));
  }

  /**
   * The frame that answers for the call, the user's nearest two methods, since the first may be a
   * helper that new code calls too, and the handler where that is on no frame.
   */
  private static Stream<String> wordsFor(CallStack stack, String owner) {
    Stream<String> nearest = Callers.answering(stack).stream().map(Baseline::wordFor);
    Stream<String> others =
        Callers.owners(stack)
            .filter(FrameTraits::isUsers)
            .map(Baseline::wordFor)
            .distinct()
            .limit(2);
    boolean unseen =
        !owner.isEmpty()
            && stack.frames().stream().noneMatch(frame -> frame.className().equals(owner));
    return Stream.concat(
        Stream.concat(nearest, others), unseen ? Stream.of(owner) : Stream.empty());
  }

  private static String wordFor(Suspect suspect) {
    return suspect.owner().isEmpty() ? wordFor(suspect.frame()) : suspect.owner();
  }

  private static String wordFor(StackFrame frame) {
    return frame.className() + "." + frame.method();
  }

  /** The numbers of lambdas and anonymous classes change when another is added. */
  private static String fit(String name) {
    return UNFIT
        .matcher(GENERATED_NUMBER.matcher(name).replaceAll("*"))
        .replaceAll(unfit -> unfit.group().length() == 1 ? "?" : "*");
  }
}
