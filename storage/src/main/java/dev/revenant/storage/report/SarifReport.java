package dev.revenant.storage.report;

import dev.revenant.agent.wire.AccessKind;
import dev.revenant.agent.wire.HitKind;
import dev.revenant.storage.diagnosis.stack.Callers;
import dev.revenant.storage.diagnosis.stack.Names;
import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.model.StackFrame;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.StepKind;
import dev.revenant.storage.model.recording.ProcessInfo;
import dev.revenant.storage.source.Repository;
import dev.revenant.storage.suppress.Suppressions;
import dev.revenant.storage.text.TerminalText;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** SARIF 2.1.0, for code scanning: a result for each finding, with its history as a code flow. */
record SarifReport(Report report, Repository repository, JsonOut out) {
  private static final String SCHEMA =
      "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

  /** Of a longer history, both ends are shown. */
  private static final int MOST_STEPS = 100;

  private record Rule(String id, String name, String level, String description) {}

  private static final List<Rule> RULES =
      List.of(
          new Rule(
              HitKind.USE_AFTER_RELEASE.label(),
              "UseAfterRelease",
              "error",
              "An object was used after its last release."),
          new Rule(
              HitKind.OVER_RELEASE.label(),
              "OverRelease",
              "error",
              "An object was released more often than it was retained."),
          new Rule(
              HitKind.RETAIN_AFTER_RELEASE.label(),
              "RetainAfterRelease",
              "error",
              "An object was retained after its last release."),
          new Rule(
              Suppressions.CERTAIN_LEAK,
              "CertainLeak",
              "warning",
              "An object was lost without its last release."),
          new Rule(
              Suppressions.POSSIBLE_LEAK,
              "PossibleLeak",
              "note",
              "An object had not been released when its JVM exited."));

  void write() throws IOException {
    out.text("$schema", SCHEMA);
    out.text("version", "2.1.0");
    out.only(
        "runs",
        () -> {
          out.object("tool", () -> out.object("driver", this::driver));
          out.only("invocations", this::invocation);
          out.objects("results", Finding.allOf(report), this::result);
        });
  }

  private void driver() throws IOException {
    out.text("name", "Revenant");
    out.optional(
        "version", Objects.toString(Report.class.getPackage().getImplementationVersion(), ""));
    out.objects(
        "rules",
        RULES,
        rule -> {
          out.text("id", rule.id);
          out.text("name", rule.name);
          for (String field : List.of("shortDescription", "fullDescription", "help")) {
            message(field, rule.description);
          }
          out.object("defaultConfiguration", () -> out.text("level", rule.level));
        });
  }

  private void invocation() throws IOException {
    out.flag("executionSuccessful", report.checkedAll());
    out.objects(
        "toolExecutionNotifications",
        report.warnings(),
        warning -> {
          out.text("level", "warning");
          message("message", warning);
        });
  }

  private void result(Finding finding) throws IOException {
    Rule rule = RULES.stream().filter(it -> it.id.equals(finding.kind())).findFirst().orElseThrow();
    String folder =
        report.processes.stream()
            .filter(process -> process.number() == finding.process())
            .map(ProcessInfo::workingFolder)
            .findFirst()
            .orElse("");
    out.text("ruleId", rule.id);
    out.number("ruleIndex", RULES.indexOf(rule));
    out.text("level", rule.level);
    message("message", finding.message());
    out.only("locations", () -> location(finding.places(), folder));
    out.object("partialFingerprints", () -> out.text("revenantCause/v1", finding.fingerprint()));
    out.number("occurrenceCount", finding.occurrences());
    List<Step> steps = bothEnds(finding.history().get());
    if (!steps.isEmpty()) {
      // One flow for all threads, since viewers do not interleave several.
      out.only(
          "codeFlows",
          () ->
              out.only(
                  "threadFlows",
                  () -> out.objects("locations", steps, step -> step(step, folder))));
    }
  }

  private void step(Step step, String folder) throws IOException {
    out.number("executionOrder", step.number());
    out.text("importance", step.kind() == StepKind.ACCESS ? "unimportant" : "essential");
    out.object(
        "location",
        () -> {
          CallStack stack = Callers.behind(step);
          location(
              Stream.concat(Callers.owners(stack), Callers.answering(stack).stream()).toList(),
              folder);
          message(
              "message",
              eventOf(step) + ", count " + step.count() + ", on thread " + Names.of(step.thread()));
        });
  }

  /** The first frame whose source is in the repository, or else the first under its package. */
  private void location(List<StackFrame> frames, String folder) throws IOException {
    Optional<StackFrame> own =
        frames.stream().filter(frame -> repository.pathOf(frame, folder).isPresent()).findFirst();
    StackFrame frame = own.or(() -> frames.stream().findFirst()).orElse(null);
    if (frame == null) {
      return;
    }
    out.object(
        "physicalLocation",
        () -> {
          out.object(
              "artifactLocation",
              () -> {
                out.text(
                    "uri",
                    uriOf(
                        repository.pathOf(frame, folder).orElse(Repository.packagePathOf(frame))));
                out.optional("uriBaseId", own.isPresent() ? "%SRCROOT%" : "");
              });
          out.object("region", () -> out.number("startLine", Math.max(1, frame.line())));
        });
    out.only(
        "logicalLocations",
        () -> out.text("fullyQualifiedName", frame.className() + "." + frame.method()));
  }

  /** Square brackets could make a link of a name from the program, and braces a placeholder. */
  private void message(String field, String text) throws IOException {
    String plain =
        TerminalText.escape(text).replaceAll("[\\[\\]]", "\\\\$0").replaceAll("[{}]", "$0$0");
    out.object(field, () -> out.text("text", plain));
  }

  private static String eventOf(Step step) {
    if (step.kind() == StepKind.ZOMBIE) {
      return "HIT " + step.method() + "()";
    }
    if (step.kind() != StepKind.ACCESS) {
      return step.kind().label() + (step.isDeath() ? " (death)" : "");
    }
    return step.access() == AccessKind.CALL ? step.method() + "()" : Names.handOff(step);
  }

  private static List<Step> bothEnds(List<Step> steps) {
    return steps.size() <= MOST_STEPS
        ? steps
        : Stream.concat(
                steps.stream().limit(MOST_STEPS / 2),
                steps.stream().skip(steps.size() - MOST_STEPS / 2))
            .toList();
  }

  private static String uriOf(String path) {
    return URLEncoder.encode(path, StandardCharsets.UTF_8).replace("+", "%20").replace("%2F", "/");
  }
}
