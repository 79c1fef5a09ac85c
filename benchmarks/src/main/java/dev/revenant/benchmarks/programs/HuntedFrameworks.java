package dev.revenant.benchmarks.programs;

import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;

/** Checks that a hunt neither accuses correct programs on real frameworks nor stalls them. */
final class HuntedFrameworks {
  private static final Duration ALLOWANCE = Duration.ofSeconds(10);

  private HuntedFrameworks() {}

  static boolean holds(CompiledProgram program) throws IOException, InterruptedException {
    HuntedProgram hunted = HuntedProgram.of(program, List.of(), List.of());
    Duration plain = hunted.runs().get(0);
    Duration slowest = Collections.max(hunted.runs());
    boolean holds =
        !hunted.hasHit() && slowest.compareTo(plain.multipliedBy(2).plus(ALLOWANCE)) <= 0;
    System.out.printf(
        "%-20s plain %5.1f s, slowest %5.1f s  %s%n  %s%n",
        program.source().name(),
        plain.toMillis() / 1e3,
        slowest.toMillis() / 1e3,
        holds ? "ok" : "FAILED: see " + program.folder(),
        hunted.summary());
    hunted.messages().stream()
        .filter(message -> message.startsWith("in run"))
        .forEach(message -> System.out.println("  " + message));
    return holds;
  }
}
