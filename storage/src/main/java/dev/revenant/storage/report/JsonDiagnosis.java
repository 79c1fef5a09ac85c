package dev.revenant.storage.report;

import dev.revenant.storage.diagnosis.Diagnosis;
import dev.revenant.storage.diagnosis.Explanation;
import dev.revenant.storage.diagnosis.Relation;
import dev.revenant.storage.diagnosis.Suspect;
import dev.revenant.storage.model.Lifetime;
import dev.revenant.storage.model.Step;
import java.io.IOException;
import java.util.Locale;

/** The fields that a hit and a leak have in common. */
record JsonDiagnosis(Diagnosis diagnosis, JsonOut out) {
  void fields() throws IOException {
    Explanation explanation = diagnosis.explanation().orElseThrow();
    out.json.writeObjectFieldStart("explanation");
    out.text("shape", explanation.shape().label());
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
  }

  private void suspect(Suspect suspect) throws IOException {
    out.text("frame", suspect.frame().toString());
    out.optional("owner", suspect.owner());
    out.number("step", suspect.step().number());
    out.text("reason", suspect.reason());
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
    out.optional("hint", step.hint());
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
