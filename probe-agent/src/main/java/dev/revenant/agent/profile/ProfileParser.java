package dev.revenant.agent.profile;

import dev.revenant.agent.wire.Ending;
import dev.revenant.agent.wire.Note;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;

/** Reads the lines of a profile. docs/profiles.md has the grammar. */
final class ProfileParser {
  /** Braces multiply, so a small file could otherwise fill the heap. */
  private static final int MOST_NAMES = 20_000;

  private final Profile profile;
  private int names;

  private ProfileParser(Profile profile) {
    this.profile = profile;
  }

  static Profile parse(String name, String source, List<String> lines, boolean builtIn) {
    ProfileParser parser = new ProfileParser(new Profile(name, builtIn));
    for (int i = 0; i < lines.size(); i++) {
      String place = source + ":" + (i + 1);
      try {
        List<String> words = LineSplitter.of(lines.get(i));
        if (!words.isEmpty()) {
          parser.take(place, words.get(0), words.subList(1, words.size()));
        }
      } catch (IllegalArgumentException e) {
        throw new ProfileException(place, String.valueOf(e.getMessage()));
      }
    }
    if (parser.profile.types.isEmpty() && parser.profile.frameRules.isEmpty()) {
      throw new ProfileException(source, "it has no 'type' line, so it would track nothing");
    }
    if (!builtIn && !parser.profile.tracksLifetimes()) {
      parser.refuseCounting();
    }
    return parser.profile;
  }

  private void refuseCounting() {
    for (TypeRules type : profile.types) {
      for (Rule rule : type.rules) {
        if (rule.verb().changesCount()) {
          throw new ProfileException(
              rule.place(),
              "nothing is ever born to be counted; add a rule such as 'birth <init>'");
        }
      }
    }
  }

  private void take(String place, String first, List<String> rest) {
    String keyword = first.toLowerCase(Locale.ROOT);
    switch (keyword) {
      case "profile" -> profile.name = only(keyword, rest, "a name");
      case "library" -> takeLibrary(only(keyword, rest, "a package"));
      case "frames" -> takeFrames(rest);
      case "stored" -> takeStoredTypes(rest);
      case "ending" -> takeEnding(only(keyword, rest, "release, close or return"));
      case "require" -> takeRequirement(rest);
      case "type" ->
          profile.types.add(
              new TypeRules(profile, place, classPattern(only(keyword, rest, "a class"))));
      case "view" -> section(keyword).view = ownValue(keyword, rest);
      case "own-count" -> takeOwnCount(place, ownValue(keyword, rest));
      case "count" -> section(keyword).count = ownValue(keyword, rest);
      default -> takeRuleOrTrait(place, keyword, rest);
    }
  }

  private void takeLibrary(String name) {
    if (!profile.types.isEmpty() || !profile.requirements.isEmpty()) {
      throw new IllegalArgumentException("'library' must come before 'require' and 'type'");
    }
    if (!NameSyntax.isName(name, ".") || name.startsWith(".") || name.endsWith(".")) {
      throw new IllegalArgumentException("'" + name + "' is not a package");
    }
    profile.libraries.add(name);
  }

  /** Opens a section within the present one. */
  private void takeOwnCount(String place, Expression getter) {
    TypeRules outer = section("own-count");
    List<String> members = getter.routes().get(0).members();
    if (outer.isSelective()
        || !members.equals(List.of(getter.text()))
        || !getter.text().endsWith("()")) {
      throw new IllegalArgumentException(
          "'own-count' takes one method, such as refCnt(), once in a section");
    }
    TypeRules inner = new TypeRules(profile, place, outer.pattern());
    inner.claimed = ConcurrentHashMap.newKeySet();
    inner.count = getter;
    outer.selfCounted = inner;
    profile.types.add(inner);
  }

  private void takeEnding(String word) {
    for (Ending ending : Ending.values()) {
      if (ending.label().equalsIgnoreCase(word)) {
        if (profile.types.isEmpty()) {
          profile.ending = ending;
        } else {
          section("ending").ending = ending;
        }
        return;
      }
    }
    throw new IllegalArgumentException("'ending' takes release, close or return, not " + word);
  }

  /** A role, and then patterns such as {@code shop.*Pool} or {@code shop.Base::read=callback}. */
  private void takeFrames(List<String> words) {
    if (words.size() < 2 || !NameSyntax.isName(words.get(0), "-")) {
      throw new IllegalArgumentException("write it as: frames ROLE CLASS CLASS::METHOD ...");
    }
    String role = words.get(0).toLowerCase(Locale.ROOT);
    for (String word : words.subList(1, words.size())) {
      for (String choice : NameSyntax.expand(word)) {
        int equals = choice.indexOf('=');
        String frame = equals < 0 ? choice : choice.substring(0, equals);
        int colons = frame.indexOf("::");
        String className = colons < 0 ? frame : frame.substring(0, colons);
        String method = colons < 0 ? "*" : frame.substring(colons + 2);
        if (!NameSyntax.isName(className, ".*") || !NameSyntax.isName(method, "*<>")) {
          throw new IllegalArgumentException("'" + word + "' is not a CLASS or a CLASS::METHOD");
        }
        count(1);
        String detail = equals < 0 ? "" : choice.substring(equals + 1);
        profile.frameRules.add(new Note.FrameRule(role, className, method, detail));
      }
    }
  }

  /** Never relocated, since the frames that store by routine are known by their own names alone. */
  private void takeStoredTypes(List<String> words) {
    if (words.isEmpty()) {
      throw new IllegalArgumentException("write it as: stored CLASS ...");
    }
    for (String word : words) {
      for (String choice : NameSyntax.expand(word)) {
        count(1);
        profile.storedTypes.add(ClassPattern.of(choice));
      }
    }
  }

  private void count(int more) {
    names += more;
    if (names > MOST_NAMES) {
      throw new IllegalArgumentException("the file names more than " + MOST_NAMES + " methods");
    }
  }

  private void takeRequirement(List<String> words) {
    if (words.size() != 3 || !words.get(1).equalsIgnoreCase("with")) {
      throw new IllegalArgumentException("write it as: require CLASS with CLASS");
    }
    profile.requirements.add(
        new Profile.Requirement(classPattern(words.get(2)), classPattern(words.get(0))));
  }

  private void takeRuleOrTrait(String place, String keyword, List<String> rest) {
    Verb verb = Verb.named(keyword);
    if (verb != null && verb.runsCode() && !profile.isBuiltIn()) {
      throw new IllegalArgumentException("only built-in profiles can use '" + keyword + "'");
    }
    if (verb != null) {
      Rule rule = RuleParser.parse(place, verb, rest, profile.libraries);
      if (!rule.code().isEmpty() && !profile.isBuiltIn()) {
        throw new IllegalArgumentException("only built-in profiles can use code=");
      }
      count(rule.methods().size());
      section(keyword).rules.add(rule);
      return;
    }
    TypeRules.Trait trait = traitNamed(keyword);
    if (!rest.isEmpty()) {
      throw new IllegalArgumentException("nothing may follow '" + keyword + "'");
    }
    TypeRules type = section(keyword);
    type.traits.add(trait);
    if (trait == TypeRules.Trait.CONVENTIONAL) {
      List<String> constructors = List.of(MethodPatterns.CONSTRUCTOR, "+optional");
      type.rules.add(RuleParser.parse(place, Verb.BIRTH, constructors, List.of()));
    }
  }

  private static TypeRules.Trait traitNamed(String keyword) {
    StringJoiner known =
        new StringJoiner(", ")
            .add("profile, library, require, frames, stored, ending, type, view, count, own-count");
    for (Verb verb : Verb.values()) {
      known.add(verb.word());
    }
    for (TypeRules.Trait trait : TypeRules.Trait.values()) {
      String word = trait.name().toLowerCase(Locale.ROOT).replace('_', '-');
      if (word.equals(keyword)) {
        return trait;
      }
      known.add(word);
    }
    throw new IllegalArgumentException("unknown keyword '" + keyword + "'; use one of " + known);
  }

  private ClassPattern classPattern(String text) {
    return ClassPattern.of(text, profile.libraries);
  }

  private TypeRules section(String keyword) {
    if (profile.types.isEmpty()) {
      throw new IllegalArgumentException("'" + keyword + "' must follow a 'type' line");
    }
    return profile.types.get(profile.types.size() - 1);
  }

  private static Expression ownValue(String keyword, List<String> words) {
    Expression value = Expression.parse(only(keyword, words, "a field or method"));
    if (value.uses(Expression.Root.ARGUMENT) || value.uses(Expression.Root.RESULT)) {
      throw new IllegalArgumentException("'" + keyword + "' has no arguments or result to use");
    }
    return value;
  }

  private static String only(String keyword, List<String> words, String what) {
    if (words.size() != 1) {
      throw new IllegalArgumentException("'" + keyword + "' takes " + what + " and nothing else");
    }
    return words.get(0);
  }
}
