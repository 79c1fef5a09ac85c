package dev.revenant.benchmarks;

import dev.revenant.benchmarks.jmh.HotPath;
import dev.revenant.benchmarks.store.StoreBenchmark;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs the benchmarks that its arguments name, or all of them, from the checkout's root. */
public final class Benchmarks {
  private interface Benchmark {
    void run() throws Exception;
  }

  private Benchmarks() {}

  public static void main(String[] args) throws Exception {
    Map<String, Benchmark> all = new LinkedHashMap<>();
    all.put("pipeline", Overhead::pipeline);
    all.put("parallel", Overhead::parallel);
    all.put("server", Overhead::server);
    all.put("arrow", Overhead::arrow);
    all.put("start", Overhead::start);
    all.put("calls", HotPath::measure);
    all.put("store", () -> StoreBenchmark.main(new String[0]));
    all.put("window", StoreBenchmark::window);
    all.put("threads", Memory::threads);
    all.put("soak", Memory::soak);
    if (!all.keySet().containsAll(List.of(args))) {
      System.err.println("The benchmarks are " + String.join(", ", all.keySet()));
      System.exit(2);
    }
    for (Map.Entry<String, Benchmark> benchmark : all.entrySet()) {
      if (args.length == 0 || List.of(args).contains(benchmark.getKey())) {
        System.out.println("== " + benchmark.getKey());
        benchmark.getValue().run();
      }
    }
  }
}
