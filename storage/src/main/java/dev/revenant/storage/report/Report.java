package dev.revenant.storage.report;

import dev.revenant.storage.diagnosis.Diagnosis;
import dev.revenant.storage.diagnosis.Evidence;
import dev.revenant.storage.diagnosis.Findings;
import dev.revenant.storage.diagnosis.HitGroup;
import dev.revenant.storage.diagnosis.Names;
import dev.revenant.storage.diagnosis.Zombie;
import dev.revenant.storage.model.Leak;
import dev.revenant.storage.model.Loss;
import dev.revenant.storage.model.recording.ProcessInfo;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.model.recording.Summary;
import dev.revenant.storage.store.Store;
import dev.revenant.storage.suppress.Suppressions;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The findings of a whole recording. Histories are read one at a time, while it is written. */
public final class Report {
  private static final Pattern SAMPLE = Pattern.compile("(?:^|,)sample=(\\d+)");

  final Store store;
  final Summary summary;
  final List<ProcessInfo> processes;
  final List<Loss> losses;
  final Suppressed suppressed;
  private final List<HitGroup> hitGroups;
  private final List<Leak> leaks;

  private Report(Store store, Suppressions suppressions) {
    this.store = store;
    summary = store.summary();
    processes = store.processes(Scope.ALL);
    losses = store.losses(Scope.ALL);
    suppressed = new Suppressed(store, suppressions);
    Findings findings = new Findings(store);
    hitGroups = suppressed.siftHits(findings.hitGroups(Scope.ALL));
    leaks = suppressed.siftLeaks(findings.leaks(Scope.ALL));
  }

  /** The store must stay open until the report is written. */
  public static Report of(Store store, Suppressions suppressions) {
    return new Report(store, suppressions);
  }

  /** The hits that are not suppressed. */
  public List<HitGroup> hitGroups() {
    return hitGroups;
  }

  /** The leaks that are not suppressed. */
  public List<Leak> leaks() {
    return leaks;
  }

  /**
   * Writes and flushes, and leaves the writer open. JSON and HTML are ASCII, so fit any charset.
   */
  public void write(ReportFormat format, Writer out) throws IOException {
    switch (format) {
      case TEXT -> new Narrator(this, new TextLayout(out)).tell();
      case HTML -> new Narrator(this, new HtmlLayout(out)).tell();
      case JSON -> JsonReport.write(this, out);
    }
    out.flush();
  }

  /** One line, like {@code 3 hits from 2 causes, 1 certain leak}. */
  public String headline() {
    long hits = hitGroups.stream().mapToLong(group -> group.hits().size()).sum();
    if (summary.events() == 0 && hits == 0) {
      return "nothing was recorded";
    }
    long certain = leaks.stream().filter(Leak::certain).count();
    String causes = hits > 1 ? " from " + Names.counted(hitGroups.size(), "cause") : "";
    return Stream.of(
            hits == 0 ? "no hits" : Names.counted(hits, "hit") + causes,
            leaks.isEmpty() ? "no leaks" : "",
            ifAny(certain, "certain leak"),
            ifAny(leaks.size() - certain, "possible leak"),
            ifAny(suppressed.hits + suppressed.leakedObjects, "suppressed finding"),
            ifAny(warnings().size(), "warning"))
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(", "));
  }

  private static String ifAny(long count, String noun) {
    return count == 0 ? "" : Names.counted(count, noun);
  }

  /** Sentences that say why the findings may not be all. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(summary.notices());
    if (processes.isEmpty()) {
      warnings.add("No JVM was recorded, so nothing was checked.");
    } else if (profiles().isEmpty()) {
      warnings.add(
          "No profile was active, so nothing was checked: the program loaded no library that"
              + " Revenant knows. Name your own types with --track or --profile.");
    } else if (summary.events() == 0) {
      warnings.add("No tracked object was seen, so nothing was checked.");
    }
    for (ProcessInfo process : processes) {
      warnings.addAll(process.warnings());
      Matcher sample = SAMPLE.matcher(process.options());
      if (sample.find() && !sample.group(1).equals("1")) {
        warnings.add("Only 1 object in " + sample.group(1) + " was checked, because of --sample.");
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
