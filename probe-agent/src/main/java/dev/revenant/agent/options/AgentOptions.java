package dev.revenant.agent.options;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;

/**
 * An immutable set of options. As text they are {@code key=value} pairs between commas, with {@code
 * %2C} for a comma in a value and {@code %25} for a percent sign. A bad name or value gives an
 * {@link IllegalArgumentException} whose message is fit for the user.
 */
public final class AgentOptions {
  /** Read before the agent's own argument, which wins where both give an option. */
  public static final String ENVIRONMENT_VARIABLE = "REVENANT_OPTIONS";

  public static final AgentOptions NONE = new AgentOptions(new EnumMap<>(Option.class));

  private final EnumMap<Option, List<String>> values;

  private AgentOptions(EnumMap<Option, List<String>> values) {
    this.values = values;
  }

  public static AgentOptions parse(String text) {
    AgentOptions options = NONE;
    for (String pair : text.split(",", -1)) {
      if (!pair.isBlank()) {
        int equals = pair.indexOf('=');
        Option option = Option.named((equals < 0 ? pair : pair.substring(0, equals)).strip());
        String bare = option == Option.SCRIBBLE ? "on" : "";
        String value = equals < 0 ? bare : pair.substring(equals + 1).strip();
        options = options.with(option, value.replaceAll("(?i)%2C", ",").replace("%25", "%"));
      }
    }
    return options;
  }

  /** Sets an option or, where it may be given several times, adds a value. */
  public AgentOptions with(Option option, String value) {
    List<String> next = new ArrayList<>(option.isRepeatable() ? all(option) : List.of());
    String checked = option.checked(value);
    if (!next.contains(checked)) {
      next.add(checked);
    }
    EnumMap<Option, List<String>> copy = new EnumMap<>(values);
    copy.put(option, List.copyOf(next));
    return new AgentOptions(copy);
  }

  /** These options with the others applied on top. */
  public AgentOptions with(AgentOptions others) {
    AgentOptions merged = this;
    for (Map.Entry<Option, List<String>> entry : others.values.entrySet()) {
      for (String value : entry.getValue()) {
        merged = merged.with(entry.getKey(), value);
      }
    }
    return merged;
  }

  /** These options without where to send the events, so that a trace never holds the token. */
  public AgentOptions withoutDestination() {
    EnumMap<Option, List<String>> copy = new EnumMap<>(values);
    copy.keySet().removeIf(Option::isDestination);
    return new AgentOptions(copy);
  }

  public Optional<String> get(Option option) {
    List<String> given = all(option);
    return given.isEmpty() ? Optional.empty() : Optional.of(given.get(0));
  }

  public List<String> all(Option option) {
    return values.getOrDefault(option, List.of());
  }

  /** The text that {@link #parse} reads. */
  public String format() {
    StringJoiner text = new StringJoiner(",");
    for (Map.Entry<Option, List<String>> entry : values.entrySet()) {
      for (String value : entry.getValue()) {
        text.add(entry.getKey().key() + "=" + value.replace("%", "%25").replace(",", "%2C"));
      }
    }
    return text.toString();
  }
}
