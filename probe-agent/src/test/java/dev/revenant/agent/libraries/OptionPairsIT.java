package dev.revenant.agent.libraries;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.testing.Fork;
import dev.revenant.agent.testing.RecordedLifetime;
import dev.revenant.agent.testing.Run;
import dev.revenant.agent.testing.Trace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import samples.libraries.MixedUse;

/** Runs one program under a few sets of options, in which every two values meet at least once. */
class OptionPairsIT {
  private static final String OPENS = "--add-opens=java.base/java.nio=ALL-UNNAMED";
  private static final String PROFILE = "profile=";

  /** An empty value leaves the option out. The actions that stop the program are not here. */
  private static final List<List<String>> OPTIONS =
      List.of(
          List.of("access=calls", "access=stacks", "access=off"),
          List.of("stacks=on", "stacks=walk", "stacks=off"),
          List.of("scribble=off", "scribble=on", "scribble=on,treadmill=64k"),
          List.of("on-hit=log", "on-hit=throw"),
          List.of("quarantine=on", "quarantine=off"),
          List.of("sample=1", "sample=2"),
          List.of("", "only=io.netty.*,only=samples.*,only=*$ReservedBuffer"),
          List.of("", "exclude=*Composite*,exclude=*$PooledBuffer"),
          List.of("", "track=Lease"),
          List.of("", PROFILE));

  private static Path profile;
  private static List<String> bare;

  @BeforeAll
  static void runBare(@TempDir Path folder) throws IOException {
    String rules = "type Ticket\nbirth <init>\ndeath expire\naccess punch\n";
    profile = Files.writeString(folder.resolve("tickets.profile"), rules);
    bare = correctLines(Fork.of(MixedUse.class).flags(OPENS).withoutAgent().run());
    assertThat(bare).hasSize(5).allMatch(line -> line.matches("\\w+: \\d+"));
  }

  @ParameterizedTest
  @MethodSource("coveringArray")
  void findsTheBugsAndLeavesTheRestAlone(String options) {
    Run run =
        Fork.of(MixedUse.class)
            .flags(OPENS, "-Dio.netty.recycler.ratio=1", "-Dio.netty.leakDetection.level=disabled")
            .options("file=run.zombies," + options.replace(PROFILE, PROFILE + profile))
            .run();
    Trace trace = run.traceOfSuccess();
    List<String> bugs = new ArrayList<>(List.of("wrongAfterReuse", "wrongView"));
    bugs.addAll(options.contains("track=") ? List.of("wrongLease") : List.of());
    bugs.addAll(options.contains(PROFILE) ? List.of("wrongTicket") : List.of());

    assertThat(correctLines(run)).isEqualTo(bare);
    assertThat(bugs).allMatch(bug -> !trace.hitsIn(bug).isEmpty(), "is caught");
    assertThat(trace.hits()).allMatch(hit -> bugs.stream().anyMatch(hit.stack()::isIn));
    assertThat(trace.leaks()).hasSizeBetween(options.contains("sample=1") ? 60 : 1, 60);
    if (!options.contains("stacks=off")) {
      assertThat(trace.leaks())
          .extracting(RecordedLifetime::birth)
          .allMatch(birth -> birth.stack().isIn("wrongWithoutRelease"));
    }
    if (options.contains("quarantine=on") && options.contains("sample=1")) {
      assertThat(run.out()).doesNotContain("handed out again");
    }
  }

  /** Greedy: each row is the best of some seeded random ones, until no pair is new any more. */
  static List<String> coveringArray() {
    int pairs = 0;
    for (int i = 0; i < OPTIONS.size(); i++) {
      for (int j = 0; j < i; j++) {
        pairs += OPTIONS.get(i).size() * OPTIONS.get(j).size();
      }
    }
    Random random = new Random(1);
    Set<String> covered = new HashSet<>();
    List<String> rows = new ArrayList<>();
    // The one triple that is known to matter: memory leaves the treadmill under a quarantine.
    List<String> best = new ArrayList<>(OPTIONS.stream().map(values -> values.get(0)).toList());
    best.set(2, OPTIONS.get(2).get(2));
    while (covered.size() < pairs) {
      covered.addAll(newPairs(best, covered));
      rows.add(String.join(",", best.stream().filter(value -> !value.isEmpty()).toList()));
      int most = 0;
      for (int tries = 0; tries < 2_000; tries++) {
        List<String> row =
            OPTIONS.stream().map(values -> values.get(random.nextInt(values.size()))).toList();
        int gain = newPairs(row, covered).size();
        best = gain > most ? row : best;
        most = Math.max(most, gain);
      }
    }
    return rows;
  }

  private static List<String> newPairs(List<String> row, Set<String> covered) {
    List<String> pairs = new ArrayList<>();
    for (int i = 0; i < row.size(); i++) {
      for (int j = 0; j < i; j++) {
        pairs.add(i + row.get(i) + " " + j + row.get(j));
      }
    }
    pairs.removeIf(covered::contains);
    return pairs;
  }

  private static List<String> correctLines(Run run) {
    return run.out().lines().filter(line -> line.startsWith("correct")).toList();
  }
}
