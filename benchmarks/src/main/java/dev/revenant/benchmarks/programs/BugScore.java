package dev.revenant.benchmarks.programs;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;

/**
 * How well a report names the class that a bug's fix changed.
 *
 * @param rank the place of that class among the suspects, from 1, or 0 if it is none of them
 */
record BugScore(boolean found, int rank, String confidence) {
  private static final BugScore MISSED = new BugScore(false, 0, "-");

  static BugScore of(ProgramFile bug, ReportedFindings findings) {
    List<String> guilty =
        Stream.of(bug.value("guilty").split("\\s+"))
            .map(method -> method.substring(0, method.lastIndexOf('.')))
            .toList();
    return findings
        .first(bug.value("expect"))
        .map(found -> new BugScore(true, rank(guilty, found), found.path("confidence").asText()))
        .orElse(MISSED);
  }

  boolean within(int places) {
    return rank >= 1 && rank <= places;
  }

  boolean likely() {
    return confidence.equals("likely");
  }

  private static int rank(List<String> guilty, JsonNode finding) {
    JsonNode suspects = finding.path("suspectDetails");
    for (int i = 0; i < suspects.size(); i++) {
      for (String field : List.of("frame", "owner")) {
        String name = suspects.path(i).path(field).asText() + ".";
        if (guilty.stream().anyMatch(c -> name.startsWith(c + ".") || name.startsWith(c + "$"))) {
          return i + 1;
        }
      }
    }
    return 0;
  }
}
