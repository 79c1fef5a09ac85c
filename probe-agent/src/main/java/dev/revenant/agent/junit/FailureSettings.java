package dev.revenant.agent.junit;

import dev.revenant.agent.options.AgentOptions;
import dev.revenant.agent.options.Option;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Which findings fail a test, and what their diagnosis needs.
 *
 * @param trace the file that this recording goes to, where it is known to be on this machine
 */
public record FailureSettings(
    boolean hits, boolean leaks, Optional<Path> trace, Optional<String> suppressions) {

  public static FailureSettings of(AgentOptions options, Optional<Path> trace) {
    String failing = options.get(Option.FAIL_TESTS).orElse("off");
    return new FailureSettings(
        !failing.equals("off"), failing.equals("leaks"), trace, options.get(Option.SUPPRESSIONS));
  }
}
