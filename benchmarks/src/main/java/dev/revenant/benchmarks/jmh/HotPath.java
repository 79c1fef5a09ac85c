package dev.revenant.benchmarks.jmh;

import dev.revenant.agent.wire.stream.Frame;
import dev.revenant.storage.db.ScratchFolder;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Each kind of guarded call by itself, and the bare stack walk that sets the floor. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 5, time = 400, timeUnit = TimeUnit.MILLISECONDS)
public class HotPath {
  private final ByteBuf buffer = Unpooled.directBuffer(8).writeLong(1);

  public static void measure() throws IOException, RunnerException, URISyntaxException {
    Path jar = Path.of(Frame.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    try (ScratchFolder folder = ScratchFolder.create()) {
      String agent = "-javaagent:" + jar + "=file=" + folder.path().resolve("%p.zombies");
      measure("bare", "-Dbare");
      measure("stacks=off", agent + ",stacks=off");
      measure("revenant", agent);
    }
  }

  private static void measure(String name, String flag) throws RunnerException {
    var options =
        new OptionsBuilder()
            .include(HotPath.class.getName())
            .verbosity(VerboseMode.SILENT)
            .shouldFailOnError(true)
            .jvmArgs(flag, "-Dio.netty.leakDetection.level=disabled");
    for (RunResult run : new Runner(options.build()).run()) {
      Result<?> result = run.getPrimaryResult();
      System.out.printf(
          Locale.ROOT,
          "%-12s %-20s %8.1f +- %.1f ns%n",
          name,
          result.getLabel(),
          result.getScore(),
          result.getScoreError());
    }
  }

  @Benchmark
  public long access() {
    return buffer.getLong(0);
  }

  @Benchmark
  public boolean retainAndRelease() {
    return buffer.retain().release();
  }

  @Benchmark
  public boolean allocateAndRelease() {
    return ByteBufAllocator.DEFAULT.directBuffer(64).release();
  }

  @Benchmark
  public Object walkTheStack() {
    return new Throwable();
  }
}
