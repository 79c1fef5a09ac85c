package dev.revenant.benchmarks.programs;

import dev.revenant.benchmarks.programs.CompiledProgram.Printed;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Checks that the agent neither changes nor accuses correct programs on real frameworks. */
final class Frameworks {
  private Frameworks() {}

  /** Tries one program, and prints its row. */
  interface ProgramCheck {
    boolean holds(CompiledProgram program) throws IOException, InterruptedException;
  }

  /** Whether all the named programs hold, or all there are. */
  static boolean run(List<String> names, ProgramCheck check)
      throws IOException, InterruptedException {
    List<ProgramFile> programs =
        ProgramFile.named(names, ProgramFile.in(Path.of("benchmarks", "frameworks")));
    MavenLibraries.resolve(programs.stream().map(program -> program.libraries("needs")).toList());
    int held = 0;
    for (ProgramFile source : programs) {
      Path folder = Path.of("benchmarks", "target", "frameworks", source.name());
      held += check.holds(CompiledProgram.of(source, source.libraries("needs"), folder)) ? 1 : 0;
    }
    System.out.printf("%n%d of %d hold%n", held, programs.size());
    return held == programs.size();
  }

  static boolean holds(CompiledProgram program) throws IOException, InterruptedException {
    Printed bare = program.runBare();
    Printed recorded = program.runRecorded();
    ReportedFindings findings = ReportedFindings.of(program.trace());
    List<String> faults = new ArrayList<>();
    if (bare.status() != 0) {
      faults.add("it fails without the agent, with status " + bare.status());
    } else if (!recorded.equals(bare)) {
      faults.add("it prints or ends differently with the agent");
    }
    faults.addAll(findings.alarms());
    faults.addAll(findings.doubts());
    String verdict = faults.isEmpty() ? "ok" : "FAILED: see " + program.folder();
    System.out.printf(
        "%-24s %,10d events  %s%n", program.source().name(), findings.events(), verdict);
    faults.stream().distinct().forEach(fault -> System.out.println("  " + fault));
    return faults.isEmpty();
  }
}
