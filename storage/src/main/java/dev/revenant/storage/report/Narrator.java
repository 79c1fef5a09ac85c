package dev.revenant.storage.report;

import dev.revenant.storage.diagnosis.HitGroup;
import dev.revenant.storage.diagnosis.stack.Callers;
import dev.revenant.storage.diagnosis.stack.Names;
import dev.revenant.storage.diagnosis.stack.PipelineFrames;
import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.model.Cohort;
import dev.revenant.storage.model.Hit;
import dev.revenant.storage.model.Leak;
import dev.revenant.storage.model.Pause;
import dev.revenant.storage.model.recording.ProcessInfo;
import dev.revenant.storage.report.layout.ReportLayout;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Decides what a report for people says, and in which order. */
final class Narrator {
  private static final int MOST_HIT_SECTIONS = 50;
  private static final int MOST_LEAK_SECTIONS = 20;
  private static final int MOST_PROCESSES = 12;
  private static final int LONGEST_COMMAND = 70;

  private final Report report;
  private final ReportLayout layout;
  private final List<Crash> crashes;

  Narrator(Report report, ReportLayout layout) {
    this.report = report;
    this.layout = layout;
    crashes = report.crashes.stream().filter(Crash::hasSection).limit(MOST_PROCESSES).toList();
  }

  void tell() throws IOException {
    layout.begin(report.headline(), report.warnings());
    layout.facts(aboutRecording());
    List<HitGroup> groups = report.hitGroups();
    List<Leak> leaks = report.leaks();
    if (groups.size() + leaks.size() + crashes.size() > 1) {
      layout.contents(contents());
    }
    for (Crash crash : crashes) {
      crash.writeTo(layout);
    }
    FindingSection section = new FindingSection(report, layout);
    for (int i = 0; i < Math.min(groups.size(), MOST_HIT_SECTIONS); i++) {
      section.tell("Hit " + (i + 1), groups.get(i));
    }
    for (int i = 0; i < Math.min(leaks.size(), MOST_LEAK_SECTIONS); i++) {
      section.tell("Leak " + (i + 1), leaks.get(i));
    }
    layout.end();
  }

  private List<ReportLayout.Fact> aboutRecording() {
    List<ReportLayout.Fact> facts = new ArrayList<>();
    String recorded =
        String.format(
            Locale.ROOT,
            "%s in %.1f s%s",
            Names.counted(report.summary.events(), "event"),
            report.summary.duration() / 1e9,
            report.summary.complete() ? "" : ", incomplete");
    facts.add(new ReportLayout.Fact("Recorded", recorded));
    facts.add(new ReportLayout.Fact("Profiles", listed(report.profiles())));
    report.processes.stream()
        .sorted(Comparator.comparing(process -> process.profiles().isEmpty()))
        .limit(MOST_PROCESSES)
        .forEach(
            process -> facts.add(new ReportLayout.Fact("JVM " + process.number(), about(process))));
    if (report.processes.size() > MOST_PROCESSES) {
      String more = Names.counted(report.processes.size() - MOST_PROCESSES, "more JVM");
      facts.add(new ReportLayout.Fact("", "and " + more));
    }
    if (!report.pauses.isEmpty()) {
      double seconds = report.pauses.stream().mapToLong(Pause::nanos).sum() / 1e9;
      String pauses = Names.counted(report.pauses.size(), "pause");
      facts.add(
          new ReportLayout.Fact(
              "Hunt", String.format(Locale.ROOT, "%s, %.1f s in all", pauses, seconds)));
    }
    long harmless = report.harmlessLeaks.stream().mapToLong(leak -> leak.cohort().count()).sum();
    if (harmless > 0) {
      String objects = Names.counted(harmless, "unreleased object");
      facts.add(
          new ReportLayout.Fact("Harmless", objects + " with only heap memory: see --format json"));
    }
    Suppressed suppressed = report.suppressed;
    if (!suppressed.byLine.isEmpty()) {
      String hits = Names.counted(suppressed.hits, "hit");
      String leaked = Names.counted(suppressed.leakedObjects, "leaked object");
      facts.add(new ReportLayout.Fact("Suppressed", hits + " and " + leaked));
      suppressed.byLine.forEach(
          (line, count) -> {
            String covered = count == 0 ? "nothing" : Names.counted(count, "finding");
            String text = "line " + line.line() + " matched " + covered + ": " + line.text();
            facts.add(new ReportLayout.Fact("", text));
          });
    }
    return facts;
  }

  private static String listed(List<String> profiles) {
    return profiles.isEmpty() ? "none" : String.join(", ", profiles);
  }

  private static String about(ProcessInfo process) {
    return String.format(
        Locale.ROOT,
        "%s (pid %d, Java %s%s%s)",
        Cells.shortened(process.command(), LONGEST_COMMAND),
        process.pid(),
        process.javaVersion(),
        process.attached() ? ", attached" : "",
        process.options().isEmpty() ? "" : ", " + process.options());
  }

  private List<ReportLayout.Fact> contents() {
    List<ReportLayout.Fact> contents = new ArrayList<>();
    crashes.forEach(
        crash ->
            contents.add(new ReportLayout.Fact(crash.title(), "JVM " + crash.process().number())));
    List<HitGroup> groups = report.hitGroups();
    for (int i = 0; i < Math.min(groups.size(), MOST_HIT_SECTIONS); i++) {
      Hit hit = groups.get(i).first();
      String text = hit.kind().label() + " of " + Names.simple(hit.className());
      boolean inBaseClass =
          !hit.owner().isEmpty()
              && Callers.performer(hit.stack()).filter(PipelineFrames::isBaseClass).isPresent();
      String where = inBaseClass ? " in " + Names.simple(hit.owner()) : at(hit.stack());
      contents.add(new ReportLayout.Fact("Hit " + (i + 1), text + where));
    }
    addRest(contents, groups.size() - MOST_HIT_SECTIONS, "more cause");
    List<Leak> leaks = report.leaks();
    for (int i = 0; i < Math.min(leaks.size(), MOST_LEAK_SECTIONS); i++) {
      Cohort cohort = leaks.get(i).cohort();
      String text =
          String.format(
              Locale.ROOT,
              "%s, %,d x %s born",
              leaks.get(i).certain() ? "certain" : "possible",
              cohort.count(),
              Names.simple(cohort.className()));
      contents.add(new ReportLayout.Fact("Leak " + (i + 1), text + at(cohort.birthStack())));
    }
    addRest(contents, leaks.size() - MOST_LEAK_SECTIONS, "more leak");
    return contents;
  }

  private static void addRest(List<ReportLayout.Fact> contents, int rest, String noun) {
    if (rest > 0) {
      String text = "and " + Names.counted(rest, noun) + ": see the window or --format json";
      contents.add(new ReportLayout.Fact("", text));
    }
  }

  private static String at(CallStack stack) {
    return stack.isEmpty() ? "" : " at " + Names.callerOf(stack);
  }
}
