package dev.revenant.agent.profile;

import dev.revenant.agent.profile.Verb.Timing;
import dev.revenant.agent.wire.AccessKind;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Reads the words after a verb: methods, {@code clause=value} pairs and {@code +flags}. */
final class RuleParser {
  private static final Map<String, Rule.Flag> FLAGS = new HashMap<>();

  static {
    for (Rule.Flag flag : Rule.Flag.values()) {
      FLAGS.put(flag.name().toLowerCase(Locale.ROOT).replace('_', '-'), flag);
    }
  }

  private final Verb verb;
  private final List<String> libraries;
  private final List<String> methods = new ArrayList<>();
  private final Map<String, Expression> values = new HashMap<>();
  private final List<Condition> conditions = new ArrayList<>();
  private final List<Expression> note = new ArrayList<>();
  private final Set<Rule.Flag> flags = EnumSet.noneOf(Rule.Flag.class);
  private Timing timing;
  private String code = "";

  private RuleParser(Verb verb, List<String> libraries) {
    this.verb = verb;
    this.libraries = libraries;
    timing = verb.usualTiming();
  }

  static Rule parse(String place, Verb verb, List<String> words, List<String> libraries) {
    RuleParser parser = new RuleParser(verb, libraries);
    for (String word : words) {
      parser.take(word);
    }
    return parser.finish(place);
  }

  private void take(String word) {
    int equals = word.indexOf('=');
    if (word.startsWith("+")) {
      flags.add(Objects.requireNonNull(FLAGS.get(known(word.substring(1), true))));
    } else if (equals >= 0) {
      takeClause(known(word.substring(0, equals), false), word.substring(equals + 1));
    } else {
      methods.add(word);
    }
  }

  private void takeClause(String clause, String value) {
    switch (clause) {
      case "if" -> conditions.add(Condition.parse(value, libraries));
      case "note" -> note.add(Expression.parse(value));
      case "code" -> code = value;
      case "at" -> timing = timingOf(value.toLowerCase(Locale.ROOT));
      default ->
          require(values.put(clause, Expression.parse(value)) == null, clause + "= is given twice");
    }
  }

  private Timing timingOf(String word) {
    String other = verb == Verb.ACCESS ? "throw" : "exit";
    boolean atThrow =
        (verb == Verb.HOOK || verb == Verb.KEEP || verb == Verb.LEAK) && word.equals("throw");
    require(word.equals("entry") || word.equals(other) || atThrow, "at= must be entry or " + other);
    return Timing.valueOf(word.toUpperCase(Locale.ROOT));
  }

  private String known(String word, boolean flag) {
    String clause = word.toLowerCase(Locale.ROOT);
    if (verb.clauses().contains(clause) && FLAGS.containsKey(clause) == flag) {
      return clause;
    }
    List<String> spelled = new ArrayList<>();
    for (String known : verb.clauses()) {
      spelled.add(FLAGS.containsKey(known) ? "+" + known : known + "=");
    }
    String given = flag ? "+" + word : word + "=";
    throw new IllegalArgumentException(
        verb.word() + " does not take " + given + "; it takes " + String.join(" ", spelled));
  }

  private Rule finish(String place) {
    MethodPatterns patterns = new MethodPatterns(methods);
    Rule rule = new Rule(place, verb, patterns, timing, values, conditions, note, flags, code);
    require(
        timing == Timing.EXIT || !rule.uses(Expression.Root.RESULT),
        verb.word() + " acts before the method returns, so it cannot use result");
    require(
        timing != Timing.THROW || !rule.uses(Expression.Root.ARGUMENT),
        "at=throw cannot use arguments");
    require(
        timing == Timing.EXIT
            || verb == Verb.ARGUMENTS
            || (verb == Verb.USE_PARTS && !rule.subject().uses(Expression.Root.THIS))
            || !patterns.names(MethodPatterns.CONSTRUCTOR),
        verb.word() + " acts at a method's entry, where a constructor has no object yet");
    require(verb != Verb.RESIZE || values.containsKey("size"), "resize needs size=");
    require(verb != Verb.CHILD || values.containsKey("parent"), "child needs parent=");
    require(
        verb != Verb.POINT || (values.containsKey("to") && rule.parts().size() == 1),
        "point needs to= and one part=");
    require(verb != Verb.COPY_PARTS || values.containsKey("from"), "copy-parts needs from=");
    require(verb != Verb.LEAK || values.containsKey("via"), "leak needs via=");
    require(!verb.runsCode() || NameSyntax.isName(code, ""), verb.word() + " needs code=");
    require(verb != Verb.HAND_OFF || values.containsKey("as"), "hand-off needs as=");
    if (verb == Verb.HAND_OFF) {
      AccessKind.named(Objects.requireNonNull(values.get("as")).text());
    }
    Expression kind = values.get("as");
    if (kind != null) {
      AccessKind.named(kind.text());
    }
    boolean needsNote = verb == Verb.HINT || verb == Verb.TEST_START || verb == Verb.TEST_END;
    require(!needsNote || !note.isEmpty(), verb.word() + " needs note=");
    return rule;
  }

  private static void require(boolean holds, String problem) {
    if (!holds) {
      throw new IllegalArgumentException(problem);
    }
  }
}
