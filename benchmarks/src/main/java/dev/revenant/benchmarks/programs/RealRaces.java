package dev.revenant.benchmarks.programs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Hunts races in released libraries, and in the releases that fixed them. */
final class RealRaces {
  private RealRaces() {}

  /** Whether each named race, or each there is, needed a pause and is gone from its fix. */
  static boolean run(List<String> names) throws IOException, InterruptedException {
    List<ProgramFile> races =
        ProgramFile.named(names, ProgramFile.in(Path.of("benchmarks", "real-races")));
    MavenLibraries.resolve(
        races.stream().flatMap(race -> Stream.of("buggy", "fixed").map(race::libraries)).toList());
    int held = 0;
    for (ProgramFile race : races) {
      HuntedProgram buggy = hunt(race, "buggy");
      HuntedProgram fixed = hunt(race, "fixed");
      boolean exposed =
          buggy.findings().first(race.value("expect")).filter(hit -> hit.has("pause")).isPresent();
      held += exposed && !fixed.hasHit() ? 1 : 0;
    }
    System.out.printf("%n%d of %d hold%n", held, races.size());
    return held == races.size();
  }

  private static HuntedProgram hunt(ProgramFile race, String release)
      throws IOException, InterruptedException {
    Path folder = Path.of("benchmarks", "target", "real-races", race.name(), release);
    CompiledProgram program = CompiledProgram.of(race, race.libraries(release), folder);
    HuntedProgram hunted = HuntedProgram.of(program, List.of(), List.of());
    System.out.printf("%-34s %-6s %s%n", race.name(), release, hunted.summary());
    return hunted;
  }
}
