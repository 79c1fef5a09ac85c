package dev.revenant.storage.report;

import dev.revenant.agent.wire.Note;
import dev.revenant.storage.diagnosis.evidence.EndingWords;
import dev.revenant.storage.diagnosis.stack.Names;
import dev.revenant.storage.model.History;
import dev.revenant.storage.model.recording.ProcessInfo;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.report.layout.ReportLayout;
import dev.revenant.storage.store.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A JVM that crashed or vanished. A use of freed native memory is a common cause.
 *
 * @param lastDeaths the histories of the native objects that died last, the latest first
 */
record Crash(ProcessInfo process, List<History> lastDeaths) {
  private static final int MOST_DEATHS = 5;

  static Optional<Crash> of(ProcessInfo process, Store store) {
    if (process.state() != ProcessInfo.State.VANISHED) {
      return Optional.empty();
    }
    List<History> deaths =
        store.lastNativeDeaths(process.number(), MOST_DEATHS).stream()
            .flatMap(lifetime -> store.history(lifetime.id(), Scope.END).stream())
            .toList();
    return Optional.of(new Crash(process, deaths));
  }

  boolean isCertain() {
    return process.crash() != null;
  }

  /** The hs_err file: the one that was written, or where it would be. */
  String log() {
    Note.Crashed crash = process.crash();
    return crash == null ? process.crashLog() : crash.log();
  }

  String cause() {
    Note.Crashed crash = process.crash();
    return crash == null ? "" : crash.cause();
  }

  String sentence() {
    String jvm = "The JVM with pid " + process.pid();
    if (isCertain()) {
      return jvm + " crashed" + (cause().isEmpty() ? "" : ": " + cause()) + ". See " + log();
    }
    String hint = log().isEmpty() ? "" : " If it crashed, its log is " + log();
    return jvm + " may have crashed, or was killed or halted." + hint;
  }

  /** A crash without native deaths has nothing to add to its warning. */
  boolean hasSection() {
    return !lastDeaths.isEmpty();
  }

  void writeTo(ReportLayout layout) throws IOException {
    layout.section(title() + ": The native objects that died last");
    layout.facts(
        List.of(
            new ReportLayout.Fact("What happened", sentence()),
            new ReportLayout.Fact(
                "Note",
                "If native code used one of these after its death, no guard could see that. The"
                    + " last to die comes first.")));
    List<ReportLayout.TitledStack> stacks = new ArrayList<>();
    for (History history : lastDeaths) {
      String name = Names.of(history.lifetime());
      String ended = name + " was " + EndingWords.of(history.lifetime()).past() + " here";
      history
          .death()
          .ifPresent(death -> stacks.add(ReportLayout.TitledStack.of(ended, death, Set.of())));
      history
          .birth()
          .ifPresent(
              birth ->
                  stacks.add(
                      ReportLayout.TitledStack.of(name + " was born here", birth, Set.of())));
    }
    layout.stacks(stacks);
  }

  String title() {
    return isCertain() ? "Crash" : "Possible crash";
  }

  void writeTo(JsonOut out) throws IOException {
    out.number("process", process.number());
    out.flag("certain", isCertain());
    out.optional("log", log());
    out.optional("cause", cause());
    out.objects(
        "lastNativeDeaths",
        lastDeaths,
        history -> {
          out.text("className", history.lifetime().className());
          out.number("lifetime", history.lifetime().id().number());
          out.number("timeNanos", history.lifetime().ended());
          out.texts("birthStack", history.lifetime().birthStack().frames());
          out.texts("deathStack", history.death().map(it -> it.stack().frames()).orElse(List.of()));
        });
  }
}
