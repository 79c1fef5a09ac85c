package dev.revenant.storage.diagnosis.planted;

import java.util.concurrent.Callable;

/** Runs the generated programs, named by their packages, one after another in one JVM. */
public final class Runner {
  private Runner() {}

  public static void main(String[] packages) throws Exception {
    for (String name : packages) {
      Callable<?> program =
          Class.forName(name + ".Main").asSubclass(Callable.class).getConstructor().newInstance();
      Object failures = program.call();
      if (failures.equals(0) != name.startsWith("correct")) {
        throw new AssertionError(name + " had " + failures + " failures");
      }
    }
  }
}
