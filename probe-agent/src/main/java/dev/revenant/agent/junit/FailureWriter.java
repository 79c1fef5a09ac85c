package dev.revenant.agent.junit;

import dev.revenant.agent.send.Journal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes a test's failure from its findings: with their diagnoses, or else with the plain facts. */
final class FailureWriter {
  private static final int MOST_TOLD = 3;
  private static final String REPEAT =
      "This test repeats an earlier hit, from the same stacks. What follows is of the first time.\n";

  private final FailureSettings settings;
  private final Journal journal;
  private final Diagnoser diagnoser;

  FailureWriter(FailureSettings settings, Journal journal) {
    this.settings = settings;
    this.journal = journal;
    diagnoser = new Diagnoser(settings);
  }

  /** Null where there are no findings, or all are suppressed. */
  @Nullable AssertionError of(List<TestFinding> findings, @Nullable Throwable thrown) {
    if (findings.isEmpty()) {
      return null;
    }
    journal.save();
    Map<String, TestFinding> told = new LinkedHashMap<>();
    try {
      List<String> diagnoses = diagnoser.diagnose(findings);
      for (int i = 0; i < findings.size(); i++) {
        // The hits on one zombie share a text.
        if (!diagnoses.get(i).isEmpty()) {
          told.putIfAbsent(diagnoses.get(i), findings.get(i));
        }
      }
      return told.isEmpty() ? null : failure(told, "", thrown);
    } catch (IOException e) {
      for (TestFinding finding : findings) {
        told.put(finding.plain(), finding);
      }
      AssertionError failure = failure(told, "\n" + apology(e), thrown);
      findings.get(0).earlier().forEach(failure::addSuppressed);
      return failure;
    }
  }

  private String apology(IOException cause) {
    return "Revenant has no diagnosis here"
        + (settings.suppressions().isPresent() ? ", and has applied no suppressions: " : ": ")
        + cause.getMessage()
        + ". "
        + settings
            .trace()
            .map(trace -> "For one, run: revenant report \"" + trace + "\"")
            .orElse("The recording's report has it.");
  }

  private static AssertionError failure(
      Map<String, TestFinding> told, String ending, @Nullable Throwable thrown) {
    List<String> texts = new ArrayList<>();
    told.forEach((text, finding) -> texts.add(finding.repeat() ? REPEAT + text : text));
    int untold = texts.size() - MOST_TOLD;
    String message =
        String.join("\n\n", texts.subList(0, Math.min(texts.size(), MOST_TOLD)))
            + (untold > 0 ? "\n\nThe report has " + untold + " more of this test." : "")
            + ending;
    AssertionError failure = new AssertionError(message, thrown);
    failure.setStackTrace(told.values().iterator().next().stack().frames());
    return failure;
  }
}
