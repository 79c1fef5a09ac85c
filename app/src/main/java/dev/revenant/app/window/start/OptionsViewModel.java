package dev.revenant.app.window.start;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.agent.options.AgentOptions;
import dev.revenant.agent.options.Option;
import dev.revenant.app.window.desktop.Desktop;
import dev.revenant.app.window.desktop.Dialogs;
import java.io.File;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javafx.beans.Observable;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.StringBinding;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;

/** The recording options, shared by launching, attaching and listening, and remembered. */
final class OptionsViewModel {
  /** The options that have a field. */
  static final Set<Option> OFFERED =
      Collections.unmodifiableSet(
          EnumSet.of(
              Option.ON_HIT,
              Option.QUARANTINE,
              Option.ACCESS,
              Option.STACKS,
              Option.SCRIBBLE,
              Option.TREADMILL,
              Option.SAMPLE,
              Option.ONLY,
              Option.EXCLUDE,
              Option.TRACK,
              Option.PROFILE,
              Option.CAPTURE));

  private final Desktop desktop;

  OptionsViewModel(Desktop desktop) {
    this.desktop = desktop;
  }

  /** The option as typed. Empty leaves it to the agent's default. */
  StringProperty value(Option option) {
    return desktop.settings().string("option." + option.key(), "");
  }

  StringProperty maxSize() {
    return desktop.settings().string("option.max-size", "");
  }

  StringProperty environment() {
    return desktop.settings().string("launch.environment", "");
  }

  /** The options that are set, which a folded form must not keep secret. */
  StringBinding changed() {
    Map<String, ObservableValue<String>> fields = new LinkedHashMap<>();
    OFFERED.forEach(option -> fields.put(option.key(), value(option)));
    fields.put("max-size", maxSize());
    fields.put("environment", environment().map(OptionsViewModel::namesIn));
    return Bindings.createStringBinding(
        () ->
            fields.entrySet().stream()
                .filter(field -> !field.getValue().getValue().isBlank())
                .map(
                    field ->
                        text("field." + field.getKey())
                            + ": "
                            + field.getValue().getValue().strip())
                .collect(Collectors.joining(" · ")),
        fields.values().toArray(Observable[]::new));
  }

  private static String namesIn(String variables) {
    return variables
        .lines()
        .filter(line -> !line.isBlank())
        .map(line -> line.split("=", 2)[0].strip())
        .collect(Collectors.joining(", "));
  }

  void addProfile() {
    StringProperty files = value(Option.PROFILE);
    desktop
        .dialogs()
        .chooseFile(text("command.add-profile"), new Dialogs.FileKind(text("file.any"), List.of()))
        .ifPresent(
            file ->
                files.set((files.get().isBlank() ? "" : files.get() + File.pathSeparator) + file));
  }

  void reset() {
    OFFERED.forEach(option -> value(option).set(""));
    maxSize().set("");
    environment().set("");
  }

  /** Throws {@link IllegalArgumentException} with what the user must correct. */
  AgentOptions agentOptions() {
    AgentOptions options = AgentOptions.NONE;
    for (Option option : OFFERED) {
      for (String value : values(option)) {
        if (!value.isBlank()) {
          options = options.with(option, value.strip());
        }
      }
    }
    return options;
  }

  private List<String> values(Option option) {
    String typed = value(option).get();
    return switch (option) {
      case ONLY, EXCLUDE, TRACK -> List.of(typed.split("[,\\s]+", -1));
      case PROFILE -> List.of(typed.split(File.pathSeparator, -1));
      default -> List.of(typed);
    };
  }
}
