package dev.revenant.benchmarks.load;

import java.lang.management.ManagementFactory;

/** Answers one request, and prints the milliseconds since its JVM started. */
public final class SmallProgram {
  private SmallProgram() {}

  public static void main(String[] args) {
    new InMemoryRequests().exchange();
    System.out.println(ManagementFactory.getRuntimeMXBean().getUptime());
  }
}
