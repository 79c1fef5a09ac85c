package dev.revenant.benchmarks;

import dev.revenant.benchmarks.load.ArrowBatches;
import dev.revenant.benchmarks.load.InMemoryRequests;
import dev.revenant.benchmarks.load.ParallelRequests;
import dev.revenant.benchmarks.load.ServerUnderWrk;
import dev.revenant.benchmarks.load.SmallProgram;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Times a program in each setup. The setups take turns, so that a busy minute hurts them alike. */
final class Overhead {
  private static final int ROUNDS = 3;

  private Overhead() {}

  static void pipeline() throws IOException, InterruptedException {
    compareWith(Setup.PARANOID, InMemoryRequests.class, "microseconds a request");
  }

  static void parallel() throws IOException, InterruptedException {
    compareWith(Setup.PARANOID, ParallelRequests.class, "microseconds a request");
  }

  static void server() throws IOException, InterruptedException {
    compareWith(Setup.PARANOID, ServerUnderWrk.class, "requests a second");
  }

  static void arrow() throws IOException, InterruptedException {
    compareWith(Setup.ARROW_DEBUG, ArrowBatches.class, "microseconds a batch");
  }

  static void start() throws IOException, InterruptedException {
    compare(SmallProgram.class, "milliseconds from the JVM's start", Setup.BARE, Setup.REVENANT);
  }

  private static void compareWith(Setup debugMode, Class<?> program, String unit)
      throws IOException, InterruptedException {
    compare(program, unit, Setup.BARE, Setup.SAMPLED, Setup.REVENANT, Setup.WALKED, debugMode);
  }

  private static void compare(Class<?> program, String unit, Setup... setups)
      throws IOException, InterruptedException {
    Map<Setup, List<Double>> figures = new LinkedHashMap<>();
    Map<Setup, String> traces = new LinkedHashMap<>();
    for (int round = 0; round < ROUNDS; round++) {
      for (Setup setup : setups) {
        Setup.Outcome outcome = setup.run(program);
        figures
            .computeIfAbsent(setup, first -> new ArrayList<>())
            .add(Double.valueOf(outcome.output()));
        traces.put(setup, outcome.trace());
      }
    }
    System.out.println("median (least to most) in " + unit);
    figures.forEach(
        (setup, values) -> {
          Collections.sort(values);
          System.out.printf(
              Locale.ROOT,
              "%-16s %,10.1f (%,.1f to %,.1f)  %s%n",
              setup.name(),
              values.get(ROUNDS / 2),
              values.get(0),
              values.get(ROUNDS - 1),
              traces.get(setup));
        });
  }
}
