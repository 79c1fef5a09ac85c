package dev.revenant.benchmarks;

import dev.revenant.benchmarks.load.Soak;
import java.io.IOException;

/** Shows the profiled JVM's memory over time. */
final class Memory {
  private Memory() {}

  static void soak() throws IOException, InterruptedException {
    print(Setup.recording("revenant", "--max-size", "64m").run(Soak.class, "minutes"));
  }

  static void threads() throws IOException, InterruptedException {
    print(Setup.REVENANT.run(Soak.class, "platform"));
    String newer = System.getenv("JAVA25_HOME");
    if (newer == null) {
      System.out.println("Set JAVA25_HOME to measure virtual threads too.");
    } else {
      print(Setup.REVENANT.run(newer, Soak.class, "virtual"));
    }
  }

  private static void print(Setup.Outcome outcome) {
    System.out.println(outcome.output());
    System.out.println(outcome.trace());
  }
}
