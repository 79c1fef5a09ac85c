package dev.revenant.storage.report;

import dev.revenant.agent.wire.AccessKind;
import dev.revenant.agent.wire.Note;
import dev.revenant.storage.diagnosis.Diagnosis;
import dev.revenant.storage.diagnosis.blame.Suspect;
import dev.revenant.storage.diagnosis.evidence.Relation;
import dev.revenant.storage.diagnosis.explain.Explanation;
import dev.revenant.storage.model.Hit;
import dev.revenant.storage.model.Lifetime;
import dev.revenant.storage.model.StackFrame;
import dev.revenant.storage.model.Step;
import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** The fields that a hit and a leak have in common. */
record JsonDiagnosis(Diagnosis diagnosis, JsonOut out) {
  void fields() throws IOException {
    Explanation explanation = diagnosis.explanation().orElseThrow();
    out.json.writeObjectFieldStart("explanation");
    out.text("shape", explanation.mistake().label());
    out.text("summary", explanation.summary());
    out.text("cure", explanation.cure());
    out.json.writeEndObject();
    out.text("confidence", diagnosis.confidence().label());
    out.texts("caveats", diagnosis.caveats());
    out.texts("suspects", diagnosis.suspects().stream().map(Suspect::frame).toList());
    out.objects("suspectDetails", diagnosis.suspects(), this::suspect);
    out.objects("relations", diagnosis.relations(), this::relation);
    Lifetime.Beginning beginning = diagnosis.history().lifetime().beginning();
    out.text("beginning", beginning.name().toLowerCase(Locale.ROOT).replace('_', '-'));
    out.objects("history", diagnosis.history().steps(), this::step);
    if (diagnosis.heir().isPresent()) {
      Diagnosis heir = diagnosis.heir().get();
      out.json.writeObjectFieldStart("heldBy");
      out.text("className", heir.history().lifetime().className());
      out.number("lifetime", heir.history().lifetime().id().number());
      new JsonDiagnosis(heir, out).fields();
      out.json.writeEndObject();
    }
  }

  /** Where the task that made the hit was submitted, and so on outwards. */
  void submissions(Hit hit) throws IOException {
    List<Step> chain = diagnosis.submissionsOf(hit);
    if (!chain.isEmpty()) {
      out.objects(
          "submittedFrom",
          chain,
          step -> {
            out.number("step", step.number());
            out.text("thread", step.thread().name());
            out.texts("stack", step.stack().frames());
          });
    }
  }

  private void suspect(Suspect suspect) throws IOException {
    out.text("frame", suspect.frame().toString());
    out.optional("owner", suspect.owner());
    out.number("step", suspect.step().number());
    out.text("reason", suspect.reason());
    out.optional("jar", suspect.dependency().map(Note.CodeSource::file).orElse(""));
    out.optional("version", suspect.dependency().map(Note.CodeSource::version).orElse(""));
    out.optional("calledFrom", suspect.calledFrom().map(StackFrame::toString).orElse(""));
  }

  private void relation(Relation relation) throws IOException {
    out.text("kind", relation.kind().label());
    out.number("lifetime", relation.lifetime().number());
    out.text("sentence", relation.sentence());
  }

  private void step(Step step) throws IOException {
    out.text("type", step.kind().label());
    out.number("refCount", step.count());
    out.number("timeNanos", step.time());
    out.text("thread", step.thread().name());
    out.texts("stack", step.stack().frames());
    out.number("step", step.number());
    out.number("change", step.change());
    out.optional("method", step.method());
    if (step.calls() > 1) {
      out.number("calls", step.calls());
    }
    out.optional("viewClass", step.view());
    out.optional("owner", step.owner());
    boolean toHandler = step.access() == AccessKind.HANDLER || step.access() == AccessKind.WRITE;
    out.optional("hint", toHandler ? "passed to " + step.party() : step.hint());
    out.optional("handOff", step.access() == AccessKind.CALL ? "" : step.access().label());
    out.optional("party", step.party());
    if (diagnosis.caveats().isEmpty()) {
      pairing(step);
    }
  }

  private void pairing(Step step) throws IOException {
    long[] partners =
        diagnosis.pairing().partnersOf(step.number()).stream().mapToLong(Step::number).toArray();
    if (partners.length > 0) {
      out.json.writeFieldName("partners");
      out.json.writeArray(partners, 0, partners.length);
    }
    if (diagnosis.pairing().isUnpaired(step.number())) {
      out.flag("unpaired", true);
    }
  }
}
