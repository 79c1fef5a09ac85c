package samples.failing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Runs the named classes one by one, as an IDE would, and saves each result under its name. */
public final class Runner implements TestExecutionListener {
  public static final String RESULTS = "results.properties";

  private final Properties results = new Properties();

  private Runner() {}

  public static void main(String[] classes) throws IOException {
    Runner runner = new Runner();
    for (String name : classes) {
      LauncherFactory.create()
          .execute(
              LauncherDiscoveryRequestBuilder.request()
                  .selectors(selectClass("samples.failing." + name))
                  .configurationParameter(
                      "junit.jupiter.execution.parallel.enabled",
                      String.valueOf(name.endsWith("Parallel")))
                  .configurationParameter(
                      "junit.jupiter.execution.parallel.config.strategy", "fixed")
                  .configurationParameter(
                      "junit.jupiter.execution.parallel.config.fixed.parallelism", "5")
                  .build(),
              runner);
    }
    try (Writer out = Files.newBufferedWriter(Path.of(RESULTS), UTF_8)) {
      runner.results.store(out, null);
    }
  }

  @Override
  public void executionFinished(TestIdentifier test, TestExecutionResult result) {
    StringWriter text = new StringWriter().append(result.getStatus().name());
    result.getThrowable().ifPresent(e -> e.printStackTrace(new PrintWriter(text.append(' '))));
    results.setProperty(test.getDisplayName().replace("()", ""), text.toString());
  }
}
