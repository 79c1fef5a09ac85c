package dev.revenant.storage.diagnosis.planted;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.storage.diagnosis.Diagnosis;
import dev.revenant.storage.diagnosis.Findings;
import dev.revenant.storage.diagnosis.Recorder;
import dev.revenant.storage.diagnosis.blame.Confidence;
import dev.revenant.storage.diagnosis.blame.Suspect;
import dev.revenant.storage.diagnosis.evidence.Evidence;
import dev.revenant.storage.model.Hit;
import dev.revenant.storage.model.StackFrame;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.store.Store;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Measures how often the owner with the planted bug is the first suspect. {@code -Dplanted.first}
 * and {@code -Dplanted.count} choose the seeds. The weights were tuned on seeds 1 to 200.
 */
class PlantedBugIT {
  private static final long FIRST_SEED = Long.getLong("planted.first", 1_001);
  private static final int COUNT = Integer.getInteger("planted.count", 60);
  private static final int PER_JVM = 100;

  private record Trial(
      PlantedProgram program,
      boolean first,
      boolean listed,
      boolean baseline,
      Confidence confidence) {}

  @TempDir Path folder;

  @Test
  void ranksThePlantedOwnerFirst() throws Exception {
    List<Trial> outcomes = new ArrayList<>();
    for (int done = 0; done < COUNT; done += PER_JVM) {
      List<PlantedProgram> programs =
          programs(FIRST_SEED + done, Math.min(PER_JVM, COUNT - done), true);
      try (Store store = record(programs)) {
        programs.forEach(program -> outcomes.add(judge(program, store)));
      }
    }
    print("all", outcomes);
    printBy(outcome -> outcome.program().planted.bug, outcomes);
    printBy(outcome -> outcome.program().planted.style, outcomes);
    printBy(Trial::confidence, outcomes);

    assertThat(outcomes.stream().filter(Trial::first).count() * 100.0 / COUNT)
        .isGreaterThanOrEqualTo(85);
  }

  @Test
  void findsNothingInTheSameProgramsWithoutTheBug() throws Exception {
    try (Store store = record(programs(FIRST_SEED, 5, false))) {
      assertThat(store.summary().events()).isGreaterThan(5 * 40);
      assertThat(store.hits(Scope.ALL)).isEmpty();
      assertThat(new Findings(store).leaks(Scope.ALL)).isEmpty();
    }
  }

  private static List<PlantedProgram> programs(long firstSeed, int count, boolean withBug) {
    return IntStream.range(0, count)
        .mapToObj(i -> new PlantedProgram(firstSeed + i, withBug))
        .toList();
  }

  private Store record(List<PlantedProgram> programs) throws Exception {
    Path classes = Files.createTempDirectory(folder, "classes");
    List<String> javac = new ArrayList<>(List.of("-proc:none", "-d", classes.toString()));
    for (PlantedProgram program : programs) {
      Path sources = Files.createDirectories(classes.resolve(program.packageName));
      javac.add(Files.writeString(sources.resolve("Main.java"), program.source).toString());
    }
    String[] options = javac.toArray(String[]::new);
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, options)).isZero();
    return Recorder.record(
        classes, Runner.class, programs.stream().map(program -> program.packageName).toList());
  }

  /** Goes by the program's first hit, as a user would. */
  private static Trial judge(PlantedProgram program, Store store) {
    Hit hit =
        store.hits(Scope.ALL).stream()
            .filter(it -> it.stack().toString().contains(program.packageName + "."))
            .findFirst()
            .orElseThrow(() -> new AssertionError("no hit in " + program.packageName));
    Diagnosis diagnosis = Diagnosis.of(Evidence.ofHit(store, hit, Scope.END));
    List<StackFrame> suspects = diagnosis.suspects().stream().map(Suspect::frame).toList();
    // The baseline may look through the shared helpers, which the diagnosis must work out.
    Optional<StackFrame> lastRelease =
        diagnosis.history().death().stream()
            .flatMap(death -> death.stack().frames().stream())
            .filter(program::isOwners)
            .findFirst();
    return new Trial(
        program,
        suspects.stream().limit(1).anyMatch(program::isPlanted),
        suspects.stream().anyMatch(program::isPlanted),
        lastRelease.filter(program::isPlanted).isPresent(),
        diagnosis.confidence());
  }

  private static void printBy(Function<Trial, Enum<?>> group, List<Trial> outcomes) {
    outcomes.stream()
        .collect(
            Collectors.groupingBy(it -> group.apply(it).name(), TreeMap::new, Collectors.toList()))
        .forEach(PlantedBugIT::print);
  }

  private static void print(String name, List<Trial> outcomes) {
    System.out.printf(
        "%-16s %5d programs, first %5d, listed %5d, last release %5d%n",
        name,
        outcomes.size(),
        outcomes.stream().filter(Trial::first).count(),
        outcomes.stream().filter(Trial::listed).count(),
        outcomes.stream().filter(Trial::baseline).count());
  }
}
