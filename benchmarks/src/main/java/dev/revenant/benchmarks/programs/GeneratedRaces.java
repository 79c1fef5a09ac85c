package dev.revenant.benchmarks.programs;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Counts the generated races that a hunt exposes, beside plain runs and random pauses. */
final class GeneratedRaces {
  private static final int RACES = 30;
  private static final int PAUSE_RUNS = 2;
  private static final int PLAIN_RUNS = 20;
  private static final int BUDGET_SECONDS_EACH = 8;
  private static final int MOST_HUNTS = 5;
  private static final Pattern RACE = Pattern.compile("Races\\$Race(\\d+)");
  private static final String ROW = "%-8s %-6s %-22s %-14s %s%n";

  private final RaceProgram races;
  private final CompiledProgram program;
  private final Set<Integer> all =
      IntStream.range(0, RACES).boxed().collect(Collectors.toCollection(TreeSet::new));

  private GeneratedRaces(RaceLibrary library) throws IOException, InterruptedException {
    races = RaceProgram.of(library, RACES, library.name().hashCode());
    Path folder = Path.of("benchmarks", "target", "generated-races", nameOf(library));
    Path file = Files.createDirectories(folder).resolve(RaceProgram.CLASS + ".java");
    ProgramFile source = ProgramFile.of(Files.writeString(file, races.source()), races.source());
    MavenLibraries.resolve(List.of(source.libraries("needs")));
    program = CompiledProgram.of(source, source.libraries("needs"), folder.toAbsolutePath());
  }

  /** The arguments name libraries; with none, all are run. */
  static void run(List<String> names) throws IOException, InterruptedException {
    List<String> known = Stream.of(RaceLibrary.values()).map(GeneratedRaces::nameOf).toList();
    if (!known.containsAll(names)) {
      throw new IllegalArgumentException("The libraries are " + String.join(", ", known));
    }
    System.out.printf(
        ROW, "Library", "Races", "Hunt, three runs", "20 plain runs", "Random pauses");
    for (RaceLibrary library : RaceLibrary.values()) {
      if (names.isEmpty() || names.contains(nameOf(library))) {
        new GeneratedRaces(library).measure();
      }
    }
  }

  private void measure() throws IOException, InterruptedException {
    Set<Integer> missed = hunt();
    int plain = recorded("-Drounds=" + PLAIN_RUNS);
    int random = recorded("-Djitter=" + PAUSE_RUNS);
    System.out.printf(ROW, nameOf(races.library()), RACES, RACES - missed.size(), plain, random);
    missed.forEach(
        race -> System.out.println("  missed " + race + ": " + races.styles().get(race)));
  }

  /**
   * Returns the races that are left. A hunt ends at its first run with a hit, so another takes the
   * rest, until each race has had its two runs with pauses.
   */
  private Set<Integer> hunt() throws IOException, InterruptedException {
    Set<Integer> left = new TreeSet<>(all);
    int pauseRuns = 0;
    for (int hunts = 0; hunts < MOST_HUNTS && pauseRuns < PAUSE_RUNS && !left.isEmpty(); hunts++) {
      List<String> flags =
          List.of(
              "--runs=" + (1 + PAUSE_RUNS - pauseRuns),
              "--pause-budget=" + BUDGET_SECONDS_EACH * left.size());
      HuntedProgram hunted = HuntedProgram.of(program, flags, List.of(choosing(left)));
      Set<Integer> exposed = exposed(hunted.findings());
      System.out.println("  " + hunted.summary() + ": " + exposed.size() + " of " + left.size());
      // What a plain run loses by chance is no success of the hunt's.
      if (hunted.runs().size() > 1) {
        left.removeAll(exposed);
      }
      pauseRuns += hunted.runs().size() - 1;
    }
    return left;
  }

  private int recorded(String mode) throws IOException, InterruptedException {
    int status = program.runRecorded(List.of(choosing(all), mode), 900).status();
    if (status != 0) {
      throw new IOException("The races ended with status " + status + ": see " + program.folder());
    }
    return exposed(ReportedFindings.of(program.trace())).size();
  }

  private static Set<Integer> exposed(ReportedFindings findings) {
    return ReportedFindings.elements(findings.report(), "hits")
        .map(hit -> hit.path("stack"))
        .map(JsonNode::toString)
        .flatMap(stack -> RACE.matcher(stack).results().limit(1))
        .map(race -> Integer.valueOf(race.group(1)))
        .collect(Collectors.toSet());
  }

  private static String choosing(Set<Integer> races) {
    return "-Draces=" + races.stream().map(String::valueOf).collect(Collectors.joining(","));
  }

  private static String nameOf(RaceLibrary library) {
    return library.name().toLowerCase(Locale.ROOT);
  }
}
