package dev.revenant.benchmarks.programs;

import java.io.IOException;
import java.util.List;

/** Runs the suite that the first argument names, from the checkout's root. */
public final class ProgramSuites {
  private ProgramSuites() {}

  public static void main(String[] args) throws InterruptedException {
    List<String> arguments = List.of(args).subList(1, args.length);
    try {
      switch (args[0]) {
        case "real-bugs" -> RealBugs.run(arguments);
        case "user-bugs" -> RealBugs.runUsers(arguments);
        case "generated-races" -> GeneratedRaces.run(arguments);
        case "real-races" -> exitUnless(RealRaces.run(arguments));
        case "hunted-frameworks" -> exitUnless(Frameworks.run(arguments, HuntedFrameworks::holds));
        default -> exitUnless(Frameworks.run(arguments, Frameworks::holds));
      }
    } catch (IOException | IllegalArgumentException e) {
      System.err.println(e.getMessage());
      System.exit(2);
    }
  }

  private static void exitUnless(boolean allHold) {
    if (!allHold) {
      System.exit(1);
    }
  }
}
