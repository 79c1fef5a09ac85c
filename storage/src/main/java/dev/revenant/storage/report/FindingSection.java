package dev.revenant.storage.report;

import dev.revenant.agent.wire.HitKind;
import dev.revenant.storage.diagnosis.Diagnosis;
import dev.revenant.storage.diagnosis.HitGroup;
import dev.revenant.storage.diagnosis.blame.Confidence;
import dev.revenant.storage.diagnosis.blame.Suspect;
import dev.revenant.storage.diagnosis.evidence.Relation;
import dev.revenant.storage.diagnosis.evidence.Submissions;
import dev.revenant.storage.diagnosis.explain.Explanation;
import dev.revenant.storage.diagnosis.stack.Names;
import dev.revenant.storage.model.Capture;
import dev.revenant.storage.model.Cohort;
import dev.revenant.storage.model.History;
import dev.revenant.storage.model.Hit;
import dev.revenant.storage.model.Leak;
import dev.revenant.storage.model.Lifetime;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.StackFrame;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.report.layout.ReportLayout;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The section for one cause of hits or for one leak: diagnosis, stacks, history. */
final class FindingSection {
  private static final int MOST_LISTED = 8;
  private static final int MOST_HINTS = 3;
  private static final int MOST_BESIDE_THE_GUILTY = 2;

  private final ReportLayout layout;
  private final Report report;

  FindingSection(Report report, ReportLayout layout) {
    this.layout = layout;
    this.report = report;
  }

  void tell(String name, HitGroup group) throws IOException {
    Diagnosis diagnosis = report.diagnose(group.zombies().get(0));
    Hit hit = group.first();
    layout.section(name + ": " + diagnosis.explanation().orElseThrow().mistake().title());
    String count = Names.times(hit.occurrences()) + inProcess(hit.lifetime());
    String what = hit.kind().label() + " of " + hit.className() + ", " + count;
    List<ReportLayout.Fact> facts = new ArrayList<>();
    facts.add(new ReportLayout.Fact("", hit.message(), what, false));
    addEach(facts, "Seen", Stream.of(spreadOf(group)));
    addSource(facts, hit.lifetime());
    addEach(facts, "Test", Stream.of(hit.test()));
    addDiagnosis(facts, diagnosis, hit.detail());
    report.heldFor(hit).ifPresent(thread -> facts.addAll(thread.facts(diagnosis.history())));
    addEach(facts, "Fields", Stream.of(fieldsOf(hit)));
    addEach(facts, "Follow-on", group.zombies().get(0).followOns().stream().map(this::brief));
    addEach(
        facts,
        "Same cause",
        group.zombies().stream().skip(1).flatMap(it -> it.hits().stream()).map(this::brief));
    layout.facts(facts);
    Optional<Capture> capture = report.store.capture(hit.lifetime());
    if (capture.isPresent()) {
      layout.listing(capture.get().title(), capture.get().lines());
    }
    List<ReportLayout.TitledStack> stacks = new ArrayList<>();
    Set<StackFrame> telling = diagnosis.tellingFrames();
    String past = diagnosis.ending().past();
    String died = Character.toUpperCase(past.charAt(0)) + past.substring(1);
    String called = hit.kind() == HitKind.OVER_RELEASE ? died + " here again" : "Used here";
    stacks.add(
        new ReportLayout.TitledStack(
            called + ", on thread " + Names.of(hit.thread()), hit.stack(), telling));
    addSubmissions(stacks, diagnosis.submissionsOf(hit), telling);
    diagnosis
        .history()
        .death()
        .ifPresent(
            death -> {
              stacks.add(ReportLayout.TitledStack.of(died + " here", death, telling));
              addSubmissions(stacks, Submissions.behind(death, diagnosis.history()), telling);
            });
    tellStacksAndHistory(stacks, diagnosis);
  }

  void tell(String name, Leak leak) throws IOException {
    Optional<Diagnosis> sample = report.diagnose(leak);
    Cohort cohort = leak.cohort();
    String shape =
        sample.flatMap(Diagnosis::explanation).map(it -> it.mistake().title()).orElse("");
    layout.section(name + (leak.certain() ? " (certain)" : " (possible)") + ": " + shape);
    String what =
        Finding.amountOf(cohort)
            + (report.processes.size() > 1
                ? "; the oldest is in JVM " + cohort.sample().process()
                : "");
    List<ReportLayout.Fact> facts = new ArrayList<>(List.of(new ReportLayout.Fact("Leaked", what)));
    addSource(facts, cohort.sample());
    addEach(facts, "Test", cohort.tests().stream());
    if (sample.isEmpty()) {
      layout.facts(facts);
      layout.stacks(
          List.of(new ReportLayout.TitledStack("Born here", cohort.birthStack(), Set.of())));
      return;
    }
    String doubt =
        "That is no leak if it was still in use, or is meant to last as long as the JVM.";
    addDiagnosis(facts, sample.get(), leak.certain() ? "" : doubt);
    layout.facts(facts);
    tellStacksAndHistory(new ArrayList<>(), sample.get());
  }

  private static void addDiagnosis(
      List<ReportLayout.Fact> facts, Diagnosis diagnosis, String detail) {
    Explanation explanation = diagnosis.explanation().orElseThrow();
    facts.add(new ReportLayout.Fact("What happened", explanation.summary()));
    List<Suspect> suspects = diagnosis.suspects();
    boolean likely = diagnosis.confidence() == Confidence.LIKELY;
    for (int i = 0; i < (likely ? 1 : suspects.size()); i++) {
      String label = i > 0 ? "" : likely ? "Guilty line" : "Suspects";
      boolean stressed = i == 0 && diagnosis.confidence() != Confidence.CANNOT_TELL;
      facts.add(
          new ReportLayout.Fact(label, suspects.get(i).place(), about(suspects.get(i)), stressed));
    }
    facts.add(new ReportLayout.Fact("Usual cure", explanation.cure()));
    addEach(facts, "Note", Stream.of(detail));
    for (int i = 1; likely && i < Math.min(suspects.size(), MOST_BESIDE_THE_GUILTY + 1); i++) {
      Suspect other = suspects.get(i);
      facts.add(
          new ReportLayout.Fact(
              i == 1 ? "Also suspect" : "", other.place(), other.reason(), false));
    }
    suspects.stream()
        .limit(1)
        .flatMap(first -> first.calledFrom().stream())
        .forEach(line -> facts.add(new ReportLayout.Fact("Your line", line.toString(), "", false)));
    String caveats = " " + String.join(" ", diagnosis.caveats());
    facts.add(
        new ReportLayout.Fact("Confidence", (diagnosis.confidence().sentence() + caveats).strip()));
    addEach(facts, "Relations", diagnosis.relations().stream().map(Relation::sentence));
    List<Step> hints = diagnosis.hints();
    addEach(
        facts,
        "Last hints",
        hints.stream()
            .skip(Math.max(0, hints.size() - MOST_HINTS))
            .map(step -> "step " + step.number() + ": " + step.hint()));
  }

  private static String about(Suspect suspect) {
    return suspect.reason()
        + suspect
            .dependency()
            .map(jar -> " It is in a dependency: " + Names.of(jar) + ".")
            .orElse("");
  }

  private static void addSubmissions(
      List<ReportLayout.TitledStack> stacks, List<Step> chain, Set<StackFrame> telling) {
    chain.forEach(
        step -> stacks.add(ReportLayout.TitledStack.of("Submitted from here", step, telling)));
  }

  private void tellStacksAndHistory(List<ReportLayout.TitledStack> stacks, Diagnosis diagnosis)
      throws IOException {
    History history = diagnosis.history();
    Set<StackFrame> telling = diagnosis.tellingFrames();
    boolean seenLate = history.lifetime().beginning() == Lifetime.Beginning.BEFORE_ATTACH;
    String born = seenLate ? "First seen here" : "Born here";
    history
        .birth()
        .ifPresent(birth -> stacks.add(ReportLayout.TitledStack.of(born, birth, telling)));
    diagnosis.suspects().stream()
        .limit(1)
        .map(Suspect::step)
        .map(step -> ReportLayout.TitledStack.of(titleOf(step), step, telling))
        .filter(own -> stacks.stream().noneMatch(shown -> shown.stack().equals(own.stack())))
        .toList()
        .forEach(stacks::add);
    layout.stacks(stacks);
    new HistoryTable(diagnosis).writeTo(layout);
    BalanceTable.writeTo(layout, history);
    if (diagnosis.heir().isPresent()) {
      Diagnosis heir = diagnosis.heir().get();
      layout.facts(List.of(new ReportLayout.Fact("Held by", Names.of(heir.history().lifetime()))));
      tellStacksAndHistory(new ArrayList<>(), heir);
    }
  }

  private static String titleOf(Step suspect) {
    String handOff = Names.handOff(suspect);
    return handOff.isEmpty() ? "First suspect" : "First suspect: " + handOff;
  }

  private String spreadOf(HitGroup group) {
    long jvms = group.hits().stream().map(hit -> hit.id().process()).distinct().count();
    return jvms == 1
        ? ""
        : Names.times(group.occurrences())
            + ", in "
            + jvms
            + " of "
            + report.processes.size()
            + " JVMs";
  }

  private void addSource(List<ReportLayout.Fact> facts, LifetimeId id) {
    report
        .store
        .sourceOf(id.process())
        .ifPresent(
            source ->
                facts.add(new ReportLayout.Fact("Trace", source.trace().toString(), "", false)));
  }

  private String inProcess(LifetimeId id) {
    return report.processes.size() > 1 ? ", in JVM " + id.process() : "";
  }

  private String brief(Hit hit) {
    return String.format(
        Locale.ROOT,
        "%s: %s() on #%d at %s%s%s%s",
        hit.kind().label(),
        hit.method(),
        hit.lifetime().number(),
        Names.callerOf(hit.stack()),
        hit.occurrences() > 1 ? ", " + Names.times(hit.occurrences()) : "",
        hit.test().isEmpty() ? "" : ", in test " + hit.test(),
        inProcess(hit.lifetime()));
  }

  private static String fieldsOf(Hit hit) {
    return hit.fields().stream()
        .map(field -> field.name() + "=" + field.value())
        .collect(Collectors.joining(", "));
  }

  /** A fact for each text that is not empty, with the label on the first. */
  private static void addEach(List<ReportLayout.Fact> facts, String label, Stream<String> texts) {
    List<String> all = texts.filter(text -> !text.isEmpty()).toList();
    for (int i = 0; i < Math.min(all.size(), MOST_LISTED); i++) {
      facts.add(new ReportLayout.Fact(i == 0 ? label : "", all.get(i)));
    }
    if (all.size() > MOST_LISTED) {
      facts.add(new ReportLayout.Fact("", "and " + (all.size() - MOST_LISTED) + " more"));
    }
  }
}
