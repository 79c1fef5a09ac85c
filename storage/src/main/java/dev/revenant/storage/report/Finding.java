package dev.revenant.storage.report;

import dev.revenant.storage.diagnosis.Diagnosis;
import dev.revenant.storage.diagnosis.HitGroup;
import dev.revenant.storage.diagnosis.blame.Confidence;
import dev.revenant.storage.diagnosis.blame.Suspect;
import dev.revenant.storage.diagnosis.explain.Explanation;
import dev.revenant.storage.diagnosis.stack.Callers;
import dev.revenant.storage.diagnosis.stack.Names;
import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.model.Cohort;
import dev.revenant.storage.model.History;
import dev.revenant.storage.model.Hit;
import dev.revenant.storage.model.Leak;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.StackFrame;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.suppress.Suppressions;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A cause of hits or a leak, as a CI system lists it.
 *
 * @param kind a hit's kind, {@code certain-leak} or {@code possible-leak}
 * @param name says which methods are involved and no lines, so that it outlasts edits elsewhere
 * @param places the lines that it is about, the likeliest to need a change first
 * @param history that of its first zombie or oldest leaked object, read when it is asked for
 * @param text its section of the text report, likewise
 */
record Finding(
    String kind,
    String name,
    String message,
    int process,
    long occurrences,
    List<StackFrame> places,
    Supplier<List<Step>> history,
    Text text) {
  interface Text {
    String get() throws IOException;
  }

  /** The hits and then the leaks, each under a name of its own. */
  static List<Finding> allOf(Report report) {
    List<Finding> all = new ArrayList<>();
    report.hitGroups().forEach(group -> all.add(of(report, group)));
    report.leaks().forEach(leak -> all.add(of(report, leak)));
    // Namesakes are numbered in the order of their lines, since that of their times may vary.
    Map<String, Integer> namesakes = new HashMap<>();
    List<Integer> byLines =
        IntStream.range(0, all.size())
            .boxed()
            .sorted(Comparator.comparing(at -> all.get(at).lines()))
            .toList();
    for (int at : byLines) {
      all.set(at, all.get(at).numbered(namesakes.merge(all.get(at).name, 1, Integer::sum)));
    }
    return all;
  }

  static String amountOf(Cohort cohort) {
    String bytes = cohort.bytes() > 0 ? ", " + Names.counted(cohort.bytes(), "byte") : "";
    return Names.counted(cohort.count(), "object") + " of " + cohort.className() + bytes;
  }

  String fingerprint() {
    try {
      byte[] digest =
          MessageDigest.getInstance("SHA-256").digest(name.getBytes(StandardCharsets.UTF_8));
      return HexFormat.of().formatHex(digest, 0, 16);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }

  private static Finding of(Report report, HitGroup group) {
    Hit hit = group.first();
    Diagnosis diagnosis = report.diagnose(group.zombies().get(0));
    CallStack death = diagnosis.history().death().map(Step::stack).orElse(CallStack.EMPTY);
    Optional<Suspect> suspect = accused(diagnosis);
    String name =
        suspect
            .map(first -> "hit caused in " + methodOf(first))
            .orElseGet(() -> "hit in " + methodOf(hit.stack()) + ", ended in " + methodOf(death));
    return new Finding(
        hit.kind().label(),
        name,
        messageOf(diagnosis),
        hit.id().process(),
        group.occurrences(),
        placesOf(suspect, hit.stack(), death, diagnosis.history().lifetime().birthStack()),
        () -> stepsOf(report, hit.lifetime()),
        () -> report.textOf(group));
  }

  private static Finding of(Report report, Leak leak) {
    Cohort cohort = leak.cohort();
    Optional<Diagnosis> sample = report.diagnose(leak);
    Optional<Suspect> suspect = sample.flatMap(Finding::accused);
    String born = methodOf(cohort.birthStack());
    String lost =
        suspect
            .map(Finding::methodOf)
            .filter(method -> !method.equals(born))
            .map(method -> ", lost in " + method)
            .orElse("");
    String message =
        "Leaked " + amountOf(cohort) + ". " + sample.map(Finding::messageOf).orElse("");
    return new Finding(
        Suppressions.kindOf(leak),
        "leak born in " + born + lost,
        message.strip(),
        cohort.sample().process(),
        cohort.count(),
        placesOf(suspect, cohort.birthStack()),
        () -> stepsOf(report, cohort.sample()),
        () -> report.textOf(leak));
  }

  private static Optional<Suspect> accused(Diagnosis diagnosis) {
    return diagnosis.suspects().stream()
        .findFirst()
        .filter(first -> diagnosis.confidence() != Confidence.CANNOT_TELL);
  }

  private static String messageOf(Diagnosis diagnosis) {
    Explanation explanation = diagnosis.explanation().orElseThrow();
    List<String> sentences =
        new ArrayList<>(
            List.of(explanation.summary(), explanation.cure(), diagnosis.confidence().sentence()));
    sentences.addAll(diagnosis.caveats());
    return String.join(" ", sentences);
  }

  private static List<StackFrame> placesOf(Optional<Suspect> suspect, CallStack... stacks) {
    Stream<CallStack> all =
        Stream.concat(suspect.map(first -> first.step().stack()).stream(), Stream.of(stacks));
    return Stream.concat(suspect.map(Suspect::frame).stream(), all.flatMap(Callers::owners))
        .toList();
  }

  private static List<Step> stepsOf(Report report, LifetimeId lifetime) {
    return report.store.history(lifetime, Scope.END).map(History::steps).orElse(List.of());
  }

  private static String methodOf(Suspect suspect) {
    return suspect.owner().isEmpty() ? Names.writtenMethod(suspect.frame()) : suspect.owner();
  }

  private static String methodOf(CallStack stack) {
    return Callers.answering(stack).map(Names::writtenMethod).orElse("unknown code");
  }

  private String lines() {
    return places.stream()
        .map(frame -> String.format(Locale.ROOT, "%s:%09d", frame.className(), frame.line()))
        .collect(Collectors.joining(" "));
  }

  private Finding numbered(int number) {
    return number == 1
        ? this
        : new Finding(
            kind, name + " (" + number + ")", message, process, occurrences, places, history, text);
  }
}
