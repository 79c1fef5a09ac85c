package dev.revenant.storage.report;

import dev.revenant.storage.diagnosis.evidence.EndingWords;
import dev.revenant.storage.diagnosis.stack.Names;
import dev.revenant.storage.hunt.CallPlace;
import dev.revenant.storage.model.History;
import dev.revenant.storage.model.Pause;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.report.layout.ReportLayout;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;

/**
 * The pause behind a hit that a hunt exposed.
 *
 * @param repeat the command that hunts at this place alone
 */
record HeldThread(Pause pause, String repeat) {
  private static final int MOST_STEPS = 4;

  static HeldThread of(Pause pause, UnaryOperator<String> huntAt) {
    return new HeldThread(pause, huntAt.apply(placeOf(pause).writtenMethod()));
  }

  List<ReportLayout.Fact> facts(History zombie) {
    List<ReportLayout.Fact> facts = new ArrayList<>();
    String held =
        String.format(
            Locale.ROOT,
            "The hunt held thread %s here for %,d ms, before %s() on #%d. A busy machine can do"
                + " the same.",
            Names.of(pause.thread()),
            Math.round(pause.nanos() / 1e6),
            pause.method(),
            pause.lifetime().number());
    facts.add(new ReportLayout.Fact("Held", Names.of(placeOf(pause).caller()), held, false));
    for (Step step : meanwhile(zombie)) {
      String verb = step.change() > 0 ? "retained" : EndingWords.of(zombie.lifetime()).past();
      String did =
          String.format(
              Locale.ROOT,
              "Thread %s %s #%d, which left a count of %d.",
              Names.of(step.thread()),
              verb,
              zombie.lifetime().id().number(),
              step.count());
      facts.add(
          new ReportLayout.Fact(
              facts.size() == 1 ? "Meanwhile" : "", Names.callerOf(step), did, false));
    }
    facts.add(new ReportLayout.Fact("To repeat", repeat, "", false));
    return facts;
  }

  void writeTo(JsonOut out) throws IOException {
    out.json.writeObjectFieldStart("pause");
    writeFields(pause, out);
    out.text("repeat", repeat);
    out.json.writeEndObject();
  }

  static void writeFields(Pause pause, JsonOut out) throws IOException {
    out.number("process", pause.lifetime().process());
    out.number("lifetime", pause.lifetime().number());
    out.text("thread", pause.thread().name());
    out.text("method", pause.method());
    out.number("fromNanos", pause.from());
    out.number("toNanos", pause.to());
    out.text("outcome", pause.outcome().name().toLowerCase(Locale.ROOT).replace('_', '-'));
    out.texts("stack", pause.stack().frames());
  }

  private static CallPlace placeOf(Pause pause) {
    return CallPlace.of(pause.method(), pause.stack());
  }

  /** The last changes that other threads made to the count during the pause. */
  private List<Step> meanwhile(History zombie) {
    List<Step> steps =
        zombie.steps().stream()
            .filter(step -> step.time() >= pause.from() && step.time() <= pause.to())
            .filter(step -> step.change() != 0 && step.thread().javaId() != pause.thread().javaId())
            .toList();
    return steps.subList(Math.max(0, steps.size() - MOST_STEPS), steps.size());
  }
}
