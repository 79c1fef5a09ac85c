package dev.revenant.storage.report;

import dev.revenant.storage.diagnosis.Confidence;
import dev.revenant.storage.diagnosis.Diagnosis;
import dev.revenant.storage.diagnosis.Explanation;
import dev.revenant.storage.diagnosis.HitGroup;
import dev.revenant.storage.diagnosis.Names;
import dev.revenant.storage.diagnosis.Relation;
import dev.revenant.storage.diagnosis.Suspect;
import dev.revenant.storage.model.Cohort;
import dev.revenant.storage.model.History;
import dev.revenant.storage.model.Hit;
import dev.revenant.storage.model.Leak;
import dev.revenant.storage.model.Lifetime;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.ThreadInfo;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The section for one cause of hits or for one leak: diagnosis, stacks, history. */
final class FindingSection {
  private static final int MOST_LISTED = 8;
  private static final int MOST_HINTS = 3;

  private final Layout layout;
  private final boolean namesProcess;

  FindingSection(Layout layout, boolean namesProcess) {
    this.layout = layout;
    this.namesProcess = namesProcess;
  }

  void tell(String name, HitGroup group, Diagnosis diagnosis) throws IOException {
    Hit hit = group.first();
    layout.section(name + ": " + diagnosis.explanation().orElseThrow().shape().title());
    String count = Names.times(hit.occurrences()) + inProcess(hit.lifetime());
    String what = hit.kind().label() + " of " + hit.className() + ", " + count;
    List<Layout.Fact> facts = new ArrayList<>();
    facts.add(new Layout.Fact("", hit.message(), what, false));
    addEach(facts, "Test", Stream.of(hit.test()));
    addDiagnosis(facts, diagnosis, hit.detail());
    addEach(facts, "Fields", Stream.of(fieldsOf(hit)));
    addEach(facts, "Follow-on", group.zombies().get(0).followOns().stream().map(this::brief));
    addEach(
        facts,
        "Same cause",
        group.zombies().stream().skip(1).flatMap(it -> it.hits().stream()).map(this::brief));
    layout.facts(facts);
    List<Layout.TitledStack> stacks = new ArrayList<>();
    stacks.add(new Layout.TitledStack("Used here" + on(hit.thread()), hit.stack()));
    String past = diagnosis.ending().past();
    String died = Character.toUpperCase(past.charAt(0)) + past.substring(1) + " here";
    diagnosis.history().death().ifPresent(death -> stacks.add(titled(died, death)));
    tellStacksAndHistory(stacks, diagnosis);
  }

  void tell(String name, Leak leak, Optional<Diagnosis> sample) throws IOException {
    Cohort cohort = leak.cohort();
    String shape = sample.flatMap(Diagnosis::explanation).map(it -> it.shape().title()).orElse("");
    layout.section(name + (leak.certain() ? " (certain)" : " (possible)") + ": " + shape);
    String what =
        Names.counted(cohort.count(), "object")
            + " of "
            + cohort.className()
            + (cohort.bytes() > 0 ? ", " + Names.counted(cohort.bytes(), "byte") : "")
            + inProcess(cohort.sample());
    List<Layout.Fact> facts = new ArrayList<>(List.of(new Layout.Fact("Leaked", what)));
    addEach(facts, "Test", cohort.tests().stream());
    if (sample.isEmpty()) {
      layout.facts(facts);
      layout.stacks(List.of(new Layout.TitledStack("Born here", cohort.birthStack())));
      return;
    }
    String doubt =
        "That is no leak if it was still in use, or is meant to last as long as the JVM.";
    addDiagnosis(facts, sample.get(), leak.certain() ? "" : doubt);
    layout.facts(facts);
    tellStacksAndHistory(new ArrayList<>(), sample.get());
  }

  private static void addDiagnosis(List<Layout.Fact> facts, Diagnosis diagnosis, String detail) {
    Explanation explanation = diagnosis.explanation().orElseThrow();
    facts.add(new Layout.Fact("What happened", explanation.summary()));
    List<Suspect> suspects = diagnosis.suspects();
    boolean tells = diagnosis.confidence() != Confidence.CANNOT_TELL;
    if (tells) {
      String label = diagnosis.confidence() == Confidence.LIKELY ? "Guilty line" : "First suspect";
      facts.add(new Layout.Fact(label, suspects.get(0).place(), suspects.get(0).reason(), true));
    }
    facts.add(new Layout.Fact("Usual cure", explanation.cure()));
    addEach(facts, "Note", Stream.of(detail));
    String label = tells ? "Also suspect" : "Candidates";
    for (Suspect other : suspects.subList(tells ? 1 : 0, suspects.size())) {
      facts.add(new Layout.Fact(label, other.place(), other.reason(), false));
      label = "";
    }
    String caveats = " " + String.join(" ", diagnosis.caveats());
    facts.add(new Layout.Fact("Confidence", (diagnosis.confidence().sentence() + caveats).strip()));
    addEach(facts, "Relations", diagnosis.relations().stream().map(Relation::sentence));
    List<Step> hints = diagnosis.hints();
    addEach(
        facts,
        "Last hints",
        hints.stream()
            .skip(Math.max(0, hints.size() - MOST_HINTS))
            .map(step -> "step " + step.number() + ": " + step.hint()));
  }

  private void tellStacksAndHistory(List<Layout.TitledStack> stacks, Diagnosis diagnosis)
      throws IOException {
    History history = diagnosis.history();
    boolean seenLate = history.lifetime().beginning() == Lifetime.Beginning.BEFORE_ATTACH;
    history
        .birth()
        .ifPresent(it -> stacks.add(titled(seenLate ? "First seen here" : "Born here", it)));
    diagnosis.suspects().stream()
        .limit(1)
        .map(suspect -> titled("First suspect", suspect.step()))
        .filter(own -> stacks.stream().noneMatch(shown -> shown.stack().equals(own.stack())))
        .toList()
        .forEach(stacks::add);
    layout.stacks(stacks);
    new HistoryTable(diagnosis).writeTo(layout);
    BalanceTable.writeTo(layout, history);
  }

  private static Layout.TitledStack titled(String title, Step step) {
    String owner = step.owner().isEmpty() ? "" : ", for " + step.owner();
    String lack = step.stack().isEmpty() ? " (no stack was recorded)" : "";
    return new Layout.TitledStack(title + on(step.thread()) + owner + lack, step.stack());
  }

  private static String on(ThreadInfo thread) {
    return ", on thread " + Names.of(thread);
  }

  private String inProcess(LifetimeId id) {
    return namesProcess ? ", in JVM " + id.process() : "";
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
  private static void addEach(List<Layout.Fact> facts, String label, Stream<String> texts) {
    List<String> all = texts.filter(text -> !text.isEmpty()).toList();
    for (int i = 0; i < Math.min(all.size(), MOST_LISTED); i++) {
      facts.add(new Layout.Fact(i == 0 ? label : "", all.get(i)));
    }
    if (all.size() > MOST_LISTED) {
      facts.add(new Layout.Fact("", "and " + (all.size() - MOST_LISTED) + " more"));
    }
  }
}
