package dev.revenant.app.cli.recording;

import dev.revenant.agent.options.AgentOptions;
import dev.revenant.agent.options.Option;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The agent's options as flags. The agent checks their values and knows their defaults. */
public final class AgentFlags {
  private record Help(String value, String text) {}

  private static final int AFTER_OTHER_FLAGS = 100;

  private AgentFlags() {}

  public static void addTo(CommandSpec command) {
    for (Option option : Option.values()) {
      Help help = help(option);
      if (help != null) {
        OptionSpec.Builder flag =
            OptionSpec.builder("--" + option.key())
                .description(help.text())
                .order(AFTER_OTHER_FLAGS + command.options().size());
        if (help.value().isEmpty()) {
          flag.type(boolean.class);
        } else {
          flag.type(List.class).auxiliaryTypes(String.class).arity("1").paramLabel(help.value());
        }
        command.addOption(flag.build());
      }
    }
  }

  public static AgentOptions read(CommandSpec command) {
    AgentOptions options = AgentOptions.NONE;
    for (Option option : Option.values()) {
      Help help = help(option);
      if (help != null) {
        for (String value : command.findOption(option.key()).stringValues()) {
          options = options.with(option, help.value().isEmpty() ? onOrOff(value) : value);
        }
      }
    }
    return options;
  }

  private static String onOrOff(String truth) {
    return truth.equalsIgnoreCase("false") ? "off" : "on";
  }

  /** Null for the options that each command sets itself, such as where events go. */
  private static @Nullable Help help(Option option) {
    return switch (option) {
      case HOST, PORT, TOKEN, FILE, MAX_SIZE, TRACE, SUPPRESSIONS, HUNT -> null;
      case WHEN_SLOW ->
          new Help(
              "wait|drop",
              "Whether the program waits for a trace that is slow to write, or events are lost and counted. Default: wait.");
      case ON_HIT ->
          new Help(
              "log|throw|halt|suspend",
              "What follows a hit. Default: log, or throw where going on would touch freed"
                  + " native memory.");
      case QUARANTINE -> new Help("on|off", "Keep dead objects out of their pools. Default: on.");
      case ACCESS ->
          new Help("calls|stacks|off", "What to record of living objects' use. Default: calls.");
      case STACKS ->
          new Help(
              "on|walk|off",
              "With off, only hits have a stack. With walk, busy classes are not rewritten for speed. Default: on.");
      case SCRIBBLE -> new Help("", "Fill freed memory with a pattern, and report writes to it.");
      case TREADMILL -> new Help("SIZE", "How much freed memory may be held back, such as 256m.");
      case SAMPLE -> new Help("N", "Record one lifetime in N. Default: all.");
      case ONLY -> new Help("CLASS_OR_GLOB", "Track only these classes. Repeatable.");
      case EXCLUDE -> new Help("CLASS_OR_GLOB", "Do not track these classes. Repeatable.");
      case TRACK ->
          new Help(
              "CLASS_OR_GLOB",
              "Also track your own classes, by method names such as retain, release and close."
                  + " Repeatable.");
      case CAPTURE ->
          new Help(
              "BYTES",
              "Keep this many of a buffer's first bytes at its death, up to 4k, and show them with a hit. Default: none.");
      case FAIL_TESTS ->
          new Help(
              "off|hits|leaks",
              "Fail the JUnit test that makes a hit or, with leaks, also one that leaks. Default: off.");
      case PROFILE -> new Help("FILE", "Also track the types in a profile file. Repeatable.");
    };
  }
}
