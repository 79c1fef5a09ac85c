package dev.revenant.agent.track.types;

import dev.revenant.agent.options.AgentOptions;
import dev.revenant.agent.options.ByteSize;
import dev.revenant.agent.options.Option;
import dev.revenant.agent.profile.ClassPattern;
import java.util.ArrayList;
import java.util.List;

/**
 * The options that govern tracking, with their defaults applied.
 *
 * @param onHit the action, or empty to leave it to the profile
 */
public record TrackingSettings(
    String onHit,
    boolean quarantine,
    boolean stacks,
    boolean accessCalls,
    boolean accessStacks,
    boolean scribble,
    long treadmillBytes,
    int captureBytes,
    int sample,
    boolean hunting,
    List<ClassPattern> only,
    List<ClassPattern> exclude) {

  public static TrackingSettings of(AgentOptions options) {
    String access = options.get(Option.ACCESS).orElse("calls");
    return new TrackingSettings(
        options.get(Option.ON_HIT).orElse(""),
        options.get(Option.QUARANTINE).orElse("on").equals("on"),
        !options.get(Option.STACKS).orElse("on").equals("off"),
        !access.equals("off"),
        access.equals("stacks"),
        options.get(Option.SCRIBBLE).orElse("off").equals("on"),
        ByteSize.parse(options.get(Option.TREADMILL).orElse("64m")),
        (int) ByteSize.parse(options.get(Option.CAPTURE).orElse("0")),
        Integer.parseInt(options.get(Option.SAMPLE).orElse("1")),
        options.get(Option.HUNT).isPresent(),
        patterns(options.all(Option.ONLY)),
        patterns(options.all(Option.EXCLUDE)));
  }

  /** Whether {@code only} and {@code exclude} let a class through. They cover subtypes too. */
  boolean selects(List<Class<?>> hierarchy) {
    return (only.isEmpty() || matches(only, hierarchy)) && !matches(exclude, hierarchy);
  }

  private static boolean matches(List<ClassPattern> patterns, List<Class<?>> hierarchy) {
    for (ClassPattern pattern : patterns) {
      if (pattern.matchesAny(hierarchy)) {
        return true;
      }
    }
    return false;
  }

  private static List<ClassPattern> patterns(List<String> texts) {
    List<ClassPattern> patterns = new ArrayList<>();
    for (String text : texts) {
      patterns.add(ClassPattern.of(text));
    }
    return patterns;
  }
}
