package dev.revenant.benchmarks.store;

import dev.revenant.agent.wire.stream.Control;
import dev.revenant.agent.wire.stream.Handshake;
import dev.revenant.storage.collect.Collector;
import dev.revenant.storage.collect.CollectorListener;
import dev.revenant.storage.collect.CollectorSettings;
import dev.revenant.storage.db.ScratchFolder;
import dev.revenant.storage.model.recording.Progress;
import dev.revenant.storage.store.Store;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Prints the storage figures. Each argument is a number of events in millions and, after a colon,
 * the number of objects in flight: {@code 10 100 100:200000} is the default.
 */
public final class StoreBenchmark {
  private static final int IN_FLIGHT = 64;
  private static final int WINDOW_ROUNDS = 3;

  private StoreBenchmark() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    for (String run : args.length == 0 ? List.of("10", "100", "100:200000") : List.of(args)) {
      String[] parts = run.split(":", -1);
      long events = Long.parseLong(parts[0]) * 1_000_000;
      int inFlight = parts.length > 1 ? Integer.parseInt(parts[1]) : IN_FLIGHT;
      System.out.printf(Locale.ROOT, "%,d events, %,d objects in flight%n", events, inFlight);
      try (ScratchFolder folder = ScratchFolder.create()) {
        Path trace = folder.path().resolve("benchmark.zombies");
        recordLive(trace, events, inFlight, false);
        OpenTrace.print("trace size", (double) Files.size(trace) / events, "bytes an event");
        await(
            freshJvm(
                "-cp",
                System.getProperty("java.class.path"),
                OpenTrace.class.getName(),
                trace.toString()));
      }
    }
  }

  /** Opens traces in the window, which needs a display. */
  public static void window() throws IOException, InterruptedException {
    window(10_000_000, false);
    window(100_000_000, false);
    window(10_000_000, true);
  }

  private static void window(long events, boolean oldZombie)
      throws IOException, InterruptedException {
    System.out.printf(
        Locale.ROOT, "%,d events, %s zombie%n", events, oldZombie ? "an old" : "a young");
    try (ScratchFolder folder = ScratchFolder.create()) {
      Path trace = folder.path().resolve("benchmark.zombies");
      recordLive(trace, events, IN_FLIGHT, oldZombie);
      for (int round = 0; round < WINDOW_ROUNDS; round++) {
        System.out.println("-- from the start page");
        inWindow(trace);
        System.out.println("-- by 'revenant open'");
        inWindow(trace, "command");
      }
    }
  }

  private static void inWindow(Path trace, String... more)
      throws IOException, InterruptedException {
    String lib = "app/target/revenant/lib/";
    ProcessBuilder jvm =
        freshJvm(
            "--module-path",
            lib + "javafx",
            "@" + lib + "window.options",
            "-cp",
            lib + "*" + File.pathSeparator + "benchmarks/target/classes",
            "dev.revenant.app.window.WindowBenchmark",
            trace.toString());
    jvm.command().addAll(List.of(more));
    try (ScratchFolder settings = ScratchFolder.create()) {
      jvm.environment().put("REVENANT_CONFIG", settings.path().toString());
      await(jvm);
    }
  }

  /** Generator, collector and store share the cores, and the clock stops when H2 has it all. */
  private static void recordLive(Path trace, long events, int inFlight, boolean oldZombie)
      throws IOException {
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
        new ServerTrace(inFlight, frame -> out.write(frame.stored())).generate(events, oldZombie);
        socket.getInputStream().readNBytes(Control.LENGTH);
      }
      store.awaitLoaded(Progress.NONE);
      double rate = store.summary().events() / OpenTrace.secondsSince(start) / 1e6;
      OpenTrace.print("live, from socket to H2", rate, "million events/s");
    }
  }

  private static ProcessBuilder freshJvm(String... arguments) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command = new ArrayList<>(List.of(java, "-Xmx1g"));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command).inheritIO();
  }

  private static void await(ProcessBuilder jvm) throws IOException, InterruptedException {
    if (jvm.start().waitFor() != 0) {
      throw new IOException("opening the trace failed");
    }
  }
}
