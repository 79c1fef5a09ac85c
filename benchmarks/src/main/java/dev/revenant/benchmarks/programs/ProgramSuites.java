package dev.revenant.benchmarks.programs;

import java.io.IOException;
import java.util.List;

/** Runs "frameworks" or "real-bugs" from the checkout's root. */
public final class ProgramSuites {
  private ProgramSuites() {}

  public static void main(String[] args) throws InterruptedException {
    List<String> arguments = List.of(args).subList(1, args.length);
    try {
      if (args[0].equals("real-bugs")) {
        RealBugs.run(arguments);
      } else if (!Frameworks.run(arguments)) {
        System.exit(1);
      }
    } catch (IOException | IllegalArgumentException e) {
      System.err.println(e.getMessage());
      System.exit(2);
    }
  }
}
