package dev.revenant.app.launch;

import dev.revenant.agent.options.AgentOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Edits the environment of a program so that every JVM under it starts the agent. */
public final class ChildEnvironment {
  /** The launcher moves the variables that must not reach Revenant's own JVM to such names. */
  private static final String SET_ASIDE = "REVENANT_SET_ASIDE_";

  private static final String TOOL_OPTIONS = "JAVA_TOOL_OPTIONS";

  private ChildEnvironment() {}

  /** Makes the variables what they were before the launcher ran. */
  public static void restore(Map<String, String> environment) {
    for (String key : List.copyOf(environment.keySet())) {
      if (key.startsWith(SET_ASIDE)) {
        String name = key.substring(SET_ASIDE.length());
        String value = environment.remove(key);
        environment.remove(name);
        if (value != null && !value.isEmpty()) {
          environment.put(name, value);
        }
      }
    }
  }

  /** The options that the user keeps in the environment. A session chooses the destination. */
  public static AgentOptions usersOptions(Map<String, String> environment) {
    String text = environment.getOrDefault(AgentOptions.ENVIRONMENT_VARIABLE, "");
    try {
      return AgentOptions.parse(text).withoutDestination();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          AgentOptions.ENVIRONMENT_VARIABLE + ": " + e.getMessage(), e);
    }
  }

  /** Every JVM prints JAVA_TOOL_OPTIONS, so the options, with the token, go in another variable. */
  public static void addAgent(
      Map<String, String> environment, Path jar, AgentOptions options, RollCall rollCall) {
    // The last flag wins, so the user's own logging flags go after ours.
    String flags =
        Stream.of(
                rollCall.jvmFlags().stream().map(ChildEnvironment::quoted),
                Stream.ofNullable(environment.get(TOOL_OPTIONS)),
                Stream.of(quoted("-javaagent:" + jar)))
            .flatMap(words -> words)
            .collect(Collectors.joining(" "));
    environment.put(TOOL_OPTIONS, flags);
    environment.put(AgentOptions.ENVIRONMENT_VARIABLE, options.format());
  }

  private static String quoted(String flag) {
    String quote = flag.contains("\"") ? "'" : "\"";
    return flag.matches("[^\\s'\"]*") ? flag : quote + flag + quote;
  }
}
