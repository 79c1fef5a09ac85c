package dev.revenant.benchmarks.store;

import dev.revenant.agent.wire.Control;
import dev.revenant.agent.wire.Handshake;
import dev.revenant.storage.collect.Collector;
import dev.revenant.storage.collect.CollectorListener;
import dev.revenant.storage.collect.CollectorSettings;
import dev.revenant.storage.model.Progress;
import dev.revenant.storage.store.ScratchFolder;
import dev.revenant.storage.store.Store;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/**
 * Prints the storage figures. Each argument is a number of events in millions and, after a colon,
 * the number of objects in flight: {@code 10 100 10:200000} is the default.
 */
public final class StoreBenchmark {
  private static final int IN_FLIGHT = 64;

  private StoreBenchmark() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    for (String run : args.length == 0 ? List.of("10", "100", "10:200000") : List.of(args)) {
      String[] parts = run.split(":", -1);
      long events = Long.parseLong(parts[0]) * 1_000_000;
      int inFlight = parts.length > 1 ? Integer.parseInt(parts[1]) : IN_FLIGHT;
      System.out.printf(Locale.ROOT, "%,d events, %,d objects in flight%n", events, inFlight);
      try (ScratchFolder folder = ScratchFolder.create()) {
        Path trace = folder.path().resolve("benchmark.zombies");
        recordLive(trace, events, inFlight);
        OpenTrace.print("trace size", (double) Files.size(trace) / events, "bytes an event");
        openInFreshJvm(trace);
      }
    }
  }

  /** Generator, collector and store share the cores, and the clock stops when H2 has it all. */
  private static void recordLive(Path trace, long events, int inFlight) throws IOException {
    Collector collector =
        Collector.start(CollectorSettings.writingTo(trace), CollectorListener.NONE);
    try (Store store = Store.follow(collector.trace())) {
      long start = System.nanoTime();
      try (collector;
          Socket socket = new Socket()) {
        socket.connect(collector.address());
        OutputStream out = socket.getOutputStream();
        out.write(Handshake.greeting(collector.token()));
        socket.getInputStream().readNBytes(Control.LENGTH);
        new ServerTrace(inFlight, frame -> out.write(frame.stored())).generate(events);
        socket.getInputStream().readNBytes(Control.LENGTH);
      }
      store.awaitLoaded(Progress.NONE);
      double rate = store.summary().events() / OpenTrace.secondsSince(start) / 1e6;
      OpenTrace.print("live, from socket to H2", rate, "million events/s");
    }
  }

  private static void openInFreshJvm(Path trace) throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = System.getProperty("java.class.path");
    Process child =
        new ProcessBuilder(
                java, "-Xmx1g", "-cp", classPath, OpenTrace.class.getName(), trace.toString())
            .inheritIO()
            .start();
    if (child.waitFor() != 0) {
      throw new IOException("opening the trace failed");
    }
  }
}
