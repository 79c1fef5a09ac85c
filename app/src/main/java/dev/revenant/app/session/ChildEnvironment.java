package dev.revenant.app.session;

import dev.revenant.agent.options.AgentOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Edits the environment of a program so that every JVM under it starts the agent. */
final class ChildEnvironment {
  /** The launcher moves the variables that must not reach Revenant's own JVM to such names. */
  private static final String SET_ASIDE = "REVENANT_SET_ASIDE_";

  private static final String TOOL_OPTIONS = "JAVA_TOOL_OPTIONS";

  private ChildEnvironment() {}

  /** Makes the variables what they were before the launcher ran. */
  static void restore(Map<String, String> environment) {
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
  static AgentOptions usersOptions(Map<String, String> environment) {
    String text = environment.getOrDefault(AgentOptions.ENVIRONMENT_VARIABLE, "");
    try {
      return AgentOptions.parse(text).withoutDestination();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          AgentOptions.ENVIRONMENT_VARIABLE + ": " + e.getMessage(), e);
    }
  }

  /** Every JVM prints JAVA_TOOL_OPTIONS, so the options, with the token, go in another variable. */
  static void addAgent(Map<String, String> environment, Path jar, AgentOptions options) {
    String flag = "-javaagent:" + jar;
    String quoted = flag.contains(" ") ? '"' + flag + '"' : flag;
    environment.merge(TOOL_OPTIONS, quoted, (own, added) -> own + " " + added);
    environment.put(AgentOptions.ENVIRONMENT_VARIABLE, options.format());
  }
}
