package dev.revenant.storage.report;

import dev.revenant.storage.diagnosis.Diagnosis;
import dev.revenant.storage.diagnosis.HitGroup;
import dev.revenant.storage.diagnosis.evidence.Zombie;
import dev.revenant.storage.model.Capture;
import dev.revenant.storage.model.Cohort;
import dev.revenant.storage.model.Hit;
import dev.revenant.storage.model.Leak;
import dev.revenant.storage.model.Loss;
import dev.revenant.storage.model.recording.ProcessInfo;
import dev.revenant.storage.model.recording.TraceSource;
import java.io.IOException;
import java.io.Writer;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The JSON report. Its fields are a contract: add to them, and rename none. */
final class JsonReport {
  private static final int FORMAT = 1;

  private final Report report;
  private final JsonOut out;

  private JsonReport(Report report, JsonOut out) {
    this.report = report;
    this.out = out;
  }

  static void write(Report report, Writer target) throws IOException {
    JsonOut.document(target, out -> new JsonReport(report, out).fields());
  }

  private void fields() throws IOException {
    out.number("format", FORMAT);
    out.flag("complete", report.summary.complete());
    out.number("events", report.summary.events());
    out.number("droppedEvents", report.summary.droppedEvents());
    out.number("trimmedLifetimes", report.summary.trimmedLifetimes());
    out.number("durationNanos", report.summary.duration());
    out.texts("warnings", report.warnings());
    out.texts("profiles", report.profiles());
    out.objects("processes", report.processes, this::process);
    out.objects("losses", report.losses, this::loss);
    out.objects("pauses", report.pauses, pause -> HeldThread.writeFields(pause, out));
    out.object("suppressed", () -> suppressed(report.suppressed));
    hits();
    out.objects(
        "leaks",
        Stream.concat(report.leaks().stream(), report.harmlessLeaks.stream()).toList(),
        this::leak);
    out.objects("crashes", report.crashes, crash -> crash.writeTo(out));
  }

  private void process(ProcessInfo process) throws IOException {
    out.number("number", process.number());
    Optional<TraceSource> source = report.store.sourceOf(process.number());
    if (source.isPresent()) {
      out.text("trace", source.get().trace().toString());
      out.number("numberInTrace", source.get().process());
    }
    out.number("pid", process.pid());
    out.text("command", process.command());
    out.text("javaVersion", process.javaVersion());
    out.text("options", process.options());
    out.flag("attached", process.attached());
    out.text("state", process.state().name().toLowerCase(Locale.ROOT));
    out.texts("profiles", process.profiles());
    out.texts("warnings", process.warnings());
  }

  private void loss(Loss loss) throws IOException {
    out.number("process", loss.process());
    out.number("events", loss.events());
    out.number("fromNanos", loss.from());
    out.number("toNanos", loss.to());
    out.text("reason", loss.reason());
  }

  private void suppressed(Suppressed suppressed) throws IOException {
    out.number("hits", suppressed.hits);
    out.number("leakedObjects", suppressed.leakedObjects);
    out.objects(
        "lines",
        suppressed.byLine.entrySet(),
        line -> {
          out.number("line", line.getKey().line());
          out.text("text", line.getKey().text());
          out.number("matched", line.getValue());
        });
  }

  private void hits() throws IOException {
    out.json.writeArrayFieldStart("hits");
    int cause = 0;
    for (HitGroup group : report.hitGroups()) {
      cause++;
      for (Zombie zombie : group.zombies()) {
        JsonDiagnosis diagnosis = new JsonDiagnosis(report.diagnose(zombie), out);
        for (Hit hit : zombie.hits()) {
          out.json.writeStartObject();
          hit(hit);
          out.number("cause", cause);
          diagnosis.submissions(hit);
          out.flag("followOn", !hit.id().equals(zombie.first().id()));
          diagnosis.fields();
          out.json.writeEndObject();
        }
      }
    }
    out.json.writeEndArray();
  }

  private void hit(Hit hit) throws IOException {
    out.text("kind", hit.kind().label());
    out.text("className", hit.className());
    out.text("method", hit.method());
    out.text("message", hit.message());
    out.number("occurrences", hit.occurrences());
    out.text("thread", hit.thread().name());
    out.texts("stack", hit.stack().frames());
    out.number("process", hit.id().process());
    out.number("lifetime", hit.lifetime().number());
    out.number("timeNanos", hit.time());
    out.text("action", hit.action());
    out.optional("viewClass", hit.viewClass());
    out.optional("owner", hit.owner());
    out.optional("test", hit.test());
    out.optional("detail", hit.detail());
    Optional<HeldThread> held = report.heldFor(hit);
    if (held.isPresent()) {
      held.get().writeTo(out);
    }
    Capture capture = report.store.capture(hit.lifetime()).orElse(null);
    if (capture != null) {
      out.object(
          "capture",
          () -> {
            out.number("bytes", capture.size());
            out.text("hex", capture.hex());
            out.text("text", capture.text());
          });
    }
    out.objects(
        "fields",
        hit.fields(),
        field -> {
          out.text("name", field.name());
          out.text("value", field.value());
        });
  }

  private void leak(Leak leak) throws IOException {
    Cohort cohort = leak.cohort();
    out.text("className", cohort.className());
    out.number("count", cohort.count());
    out.texts("stack", cohort.birthStack().frames());
    out.flag("certain", leak.certain());
    out.flag("harmless", leak.harmless());
    out.number("bytes", cohort.bytes());
    out.texts("tests", cohort.tests());
    out.number("process", cohort.sample().process());
    out.number("lifetime", cohort.sample().number());
    Optional<Diagnosis> sample = report.diagnose(leak);
    if (sample.isPresent()) {
      new JsonDiagnosis(sample.get(), out).fields();
    }
  }
}
