package dev.revenant.agent.options;

import dev.revenant.agent.wire.Limits;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;

/** An agent option: its name and the values that it takes. */
public enum Option {
  HOST,
  PORT,
  TOKEN,
  /** A trace file to write with no collector. {@code %p} stands for the process id. */
  FILE,
  /** Where a collector on this machine writes its trace. Set by the collector. */
  TRACE,
  /** The size past which a trace that the agent writes itself is trimmed. */
  MAX_SIZE,
  WHEN_SLOW("wait|drop"),
  ON_HIT("log|throw|halt|suspend"),
  QUARANTINE("on|off"),
  ACCESS("calls|stacks|off"),
  STACKS("on|walk|off"),
  SCRIBBLE("on|off"),
  TREADMILL,
  SAMPLE,
  ONLY,
  EXCLUDE,
  TRACK,
  PROFILE,
  /** How many of a buffer's first bytes to keep at its death, as a {@link ByteSize}. */
  CAPTURE,
  FAIL_TESTS("off|hits|leaks"),
  /** The file that lists the findings which fail no test. */
  SUPPRESSIONS,
  /** The {@link PausePlan} that {@code revenant hunt} has written for this run. */
  HUNT;

  private final String choices;

  Option() {
    this("");
  }

  Option(String choices) {
    this.choices = choices;
  }

  /** The name in an option string, and after the dashes on the command line. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  boolean isRepeatable() {
    return this == ONLY || this == EXCLUDE || this == TRACK || this == PROFILE;
  }

  boolean isDestination() {
    return this == HOST || this == PORT || this == TOKEN || this == FILE || this == TRACE;
  }

  /** Returns the value in its usual spelling, or throws with what is wrong. */
  String checked(String value) {
    if (value.isEmpty()) {
      throw new IllegalArgumentException(key() + " needs a value");
    }
    if (!choices.isEmpty()) {
      String choice = value.toLowerCase(Locale.ROOT);
      if (!List.of(choices.split("\\|", -1)).contains(choice)) {
        throw refuse(value, "one of " + choices.replace("|", ", "));
      }
      return choice;
    }
    if (this == PORT || this == SAMPLE) {
      checkNumber(value, this == PORT ? 65_535 : Integer.MAX_VALUE);
    } else if (this == TREADMILL) {
      size(value);
    } else if (this == MAX_SIZE && size(value) < Limits.SMALLEST_SIZE_LIMIT) {
      throw refuse(value, "at least 64k");
    } else if (this == CAPTURE && size(value) > Limits.CAPTURED_BYTES) {
      throw refuse(value, "at most " + Limits.CAPTURED_BYTES + " bytes");
    } else if (this == TOKEN
        && value.getBytes(StandardCharsets.UTF_8).length > Limits.TOKEN_BYTES) {
      throw new IllegalArgumentException("token is longer than " + Limits.TOKEN_BYTES + " bytes");
    }
    return value;
  }

  private long size(String value) {
    try {
      return ByteSize.parse(value);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(key() + ": " + e.getMessage(), e);
    }
  }

  private void checkNumber(String value, int most) {
    long number = value.matches("[0-9]{1,10}") ? Long.parseLong(value) : 0;
    if (number < 1 || number > most) {
      throw refuse(value, "a whole number from 1 to " + most);
    }
  }

  private IllegalArgumentException refuse(String value, String expected) {
    return new IllegalArgumentException(key() + " must be " + expected + ", not '" + value + "'");
  }

  static Option named(String key) {
    StringBuilder known = new StringBuilder();
    for (Option option : values()) {
      if (option.key().equalsIgnoreCase(key)) {
        return option;
      }
      known.append(known.isEmpty() ? "" : ", ").append(option.key());
    }
    throw new IllegalArgumentException("unknown option '" + key + "'; the options are " + known);
  }
}
