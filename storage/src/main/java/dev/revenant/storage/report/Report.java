package dev.revenant.storage.report;

import dev.revenant.agent.wire.Note;
import dev.revenant.storage.diagnosis.Diagnosis;
import dev.revenant.storage.diagnosis.Findings;
import dev.revenant.storage.diagnosis.HitGroup;
import dev.revenant.storage.diagnosis.evidence.Evidence;
import dev.revenant.storage.diagnosis.evidence.Zombie;
import dev.revenant.storage.diagnosis.stack.Names;
import dev.revenant.storage.hunt.Exposure;
import dev.revenant.storage.model.Hit;
import dev.revenant.storage.model.Leak;
import dev.revenant.storage.model.Loss;
import dev.revenant.storage.model.Pause;
import dev.revenant.storage.model.recording.ProcessInfo;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.model.recording.Summary;
import dev.revenant.storage.report.layout.HtmlLayout;
import dev.revenant.storage.report.layout.TextLayout;
import dev.revenant.storage.source.Repository;
import dev.revenant.storage.store.Store;
import dev.revenant.storage.suppress.Baseline;
import dev.revenant.storage.suppress.Suppressions;
import dev.revenant.storage.text.ShellWords;
import dev.revenant.storage.trace.TraceException;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The findings of a whole recording. Histories are read one at a time, while it is written. */
public final class Report {
  final Store store;
  final Summary summary;
  final List<ProcessInfo> processes;
  final List<Loss> losses;
  final List<Pause> pauses;
  final Suppressed suppressed;
  final List<Crash> crashes;
  private final List<HitGroup> hitGroups;
  final List<Leak> harmlessLeaks;
  private final List<Leak> leaks;

  /** A trace keeps no arguments, which may hold passwords. */
  private UnaryOperator<String> huntAt =
      method -> ShellWords.line(List.of("revenant", "hunt", "--at", method, "--", "COMMAND..."));

  private Path repository = Path.of("");

  private Report(Store store, Suppressions suppressions) {
    this.store = store;
    summary = store.summary();
    processes = store.processes(Scope.ALL);
    losses = store.losses(Scope.ALL);
    pauses = store.pauses(Scope.ALL);
    suppressed = new Suppressed(store, suppressions);
    Findings findings = new Findings(store);
    hitGroups = suppressed.siftHits(findings.hitGroups(Scope.ALL));
    List<Leak> all = suppressed.siftLeaks(findings.leaks(Scope.ALL));
    leaks = all.stream().filter(leak -> !leak.harmless()).toList();
    harmlessLeaks = all.stream().filter(Leak::harmless).toList();
    crashes = processes.stream().flatMap(process -> Crash.of(process, store).stream()).toList();
  }

  /** The store must stay open until the report is written. */
  public static Report of(Store store, Suppressions suppressions) {
    return new Report(store, suppressions);
  }

  /**
   * Takes the command that hunts in one method alone, to show beside a hit that a pause exposed.
   */
  public Report repeatedBy(UnaryOperator<String> command) {
    huntAt = command;
    return this;
  }

  /** Takes any folder of the repository that SARIF's paths start from. Default: the working one. */
  public Report inRepository(Path folder) {
    repository = folder;
    return this;
  }

  /** The hits that are not suppressed. */
  public List<HitGroup> hitGroups() {
    return hitGroups;
  }

  /** The leaks that are neither suppressed nor harmless. */
  public List<Leak> leaks() {
    return leaks;
  }

  /**
   * Writes and flushes, and leaves the writer open. All but the text are ASCII, so fit any charset.
   */
  public void write(ReportFormat format, Writer out) throws IOException {
    switch (format) {
      case TEXT -> new Narrator(this, new TextLayout(out)).tell();
      case HTML -> new Narrator(this, new HtmlLayout(out)).tell();
      case JSON -> JsonReport.write(this, out);
      case SARIF -> {
        Repository sources = Repository.around(repository);
        JsonOut.document(out, json -> new SarifReport(this, sources, json).write());
      }
      case JUNIT -> new JunitReport(this, out).write();
    }
    out.flush();
  }

  /** Writes or replaces a file, in UTF-8. The exception's message is fit for the user. */
  public void write(ReportFormat format, Path file) throws IOException {
    boolean opened = false;
    try (Writer out = Files.newBufferedWriter(file, StandardCharsets.UTF_8)) {
      opened = true;
      write(format, out);
    } catch (IOException e) {
      // Part of a report could pass for all of it.
      if (opened && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
        file.toFile().delete();
      }
      throw TraceException.cannot("write", file, e);
    }
  }

  /**
   * Writes the suppressions that the report was given, and lines for all the findings that remain.
   */
  public void writeSuppressions(Path file) throws IOException {
    Baseline baseline = new Baseline(suppressed.suppressions);
    for (HitGroup group : hitGroups) {
      for (Zombie zombie : group.zombies()) {
        Diagnosis diagnosis = Diagnosis.of(Evidence.ofZombie(store, zombie, Scope.END));
        zombie.hits().forEach(hit -> baseline.add(hit, diagnosis));
      }
    }
    leaks.forEach(leak -> baseline.add(leak, diagnose(leak)));
    baseline.writeTo(file);
  }

  /** One cause's section of the text report. The group may be any of this store's. */
  public String textOf(HitGroup group) throws IOException {
    StringWriter text = new StringWriter();
    new FindingSection(this, new TextLayout(text)).tell("Hit", group);
    return text.toString().strip();
  }

  /** One leak's section of the text report. */
  public String textOf(Leak leak) throws IOException {
    StringWriter text = new StringWriter();
    new FindingSection(this, new TextLayout(text)).tell("Leak", leak);
    return text.toString().strip();
  }

  /** One line, like {@code 3 hits from 2 causes, 1 certain leak}. */
  public String headline() {
    long hits = hitGroups.stream().mapToLong(group -> group.hits().size()).sum();
    String doubt = doubt();
    if (summary.events() == 0 && hits == 0) {
      return doubt.isEmpty() ? "nothing was recorded" : doubt + ", and nothing was recorded";
    }
    long certain = leaks.stream().filter(Leak::certain).count();
    String causes = hits > 1 ? " from " + Names.counted(hitGroups.size(), "cause") : "";
    return Stream.of(
            doubt,
            hits > 0 ? Names.counted(hits, "hit") + causes : doubt.isEmpty() ? "no hits" : "",
            leaks.isEmpty() && doubt.isEmpty() ? "no leaks" : "",
            ifAny(certain, "certain leak"),
            ifAny(leaks.size() - certain, "possible leak"),
            ifAny(suppressed.hits + suppressed.leakedObjects, "suppressed finding"),
            ifAny(warnings().size(), "warning"))
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(", "));
  }

  /** Whether something was checked, and nothing is known to have escaped the guards. */
  boolean checkedAll() {
    return summary.complete() && doubt().isEmpty() && (summary.events() > 0 || summary.hits() > 0);
  }

  /** Why the run cannot be called clean, whatever was found. */
  private String doubt() {
    if (!crashes.isEmpty()) {
      String jvm = processes.size() > 1 ? "a JVM" : "the JVM";
      return jvm + (crashes.stream().anyMatch(Crash::isCertain) ? " crashed" : " may have crashed");
    }
    boolean unguarded =
        processes.stream()
            .flatMap(process -> process.typedWarnings().stream())
            .anyMatch(warning -> warning.kind() == Note.Warning.Kind.UNGUARDED);
    return unguarded ? "not all code was checked" : "";
  }

  private static String ifAny(long count, String noun) {
    return count == 0 ? "" : Names.counted(count, noun);
  }

  /** Sentences that say why the findings may not be all. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(summary.notices());
    crashes.forEach(crash -> warnings.add(crash.sentence()));
    if (processes.isEmpty()) {
      warnings.add("No JVM was recorded, so nothing was checked.");
    } else if (doubt().isEmpty() && profiles().isEmpty()) {
      warnings.add(
          "No profile was active, so nothing was checked: the program used none of the types that"
              + " Revenant tracks. Name your own types with --track or --profile.");
    } else if (doubt().isEmpty() && summary.events() == 0) {
      warnings.add("No tracked object was seen, so nothing was checked.");
    }
    for (ProcessInfo process : processes) {
      warnings.addAll(process.warnings());
      if (process.sample() > 1) {
        warnings.add("Only 1 object in " + process.sample() + " was checked, because of --sample.");
      }
    }
    losses.stream()
        .collect(
            Collectors.groupingBy(
                Loss::reason, LinkedHashMap::new, Collectors.summingLong(Loss::events)))
        .forEach(
            (reason, events) ->
                warnings.add("Lost " + Names.counted(events, "event") + ": " + reason + "."));
    return warnings.stream().distinct().toList();
  }

  Optional<HeldThread> heldFor(Hit hit) {
    return Exposure.of(hit, pauses).map(pause -> HeldThread.of(pause, huntAt));
  }

  List<String> profiles() {
    return processes.stream().flatMap(process -> process.profiles().stream()).distinct().toList();
  }

  /** The zombie's suppressed hits count as evidence too. */
  Diagnosis diagnose(Zombie zombie) {
    return Diagnosis.of(
        suppressed.hits == 0
            ? Evidence.ofZombie(store, zombie, Scope.END)
            : Evidence.ofHit(store, zombie.first(), Scope.END));
  }

  Optional<Diagnosis> diagnose(Leak leak) {
    return Evidence.ofLeak(store, leak, Scope.END).map(Diagnosis::of);
  }
}
