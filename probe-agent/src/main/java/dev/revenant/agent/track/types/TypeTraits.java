package dev.revenant.agent.track.types;

import dev.revenant.agent.profile.Catalog;
import dev.revenant.agent.profile.Profile;
import dev.revenant.agent.profile.Rule;
import dev.revenant.agent.profile.TypeRules;
import dev.revenant.agent.profile.TypeRules.Trait;
import dev.revenant.agent.profile.Verb;
import dev.revenant.agent.wire.Ending;
import dev.revenant.agent.wire.Note;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Works out what the trace says of a class, so that its readers need know no library. */
final class TypeTraits {
  private TypeTraits() {}

  static Note.Traits of(Catalog catalog, ClassFacts facts, String profileName) {
    Class<?> type = facts.get();
    List<TypeRules> sections = new ArrayList<>(type == null ? List.of() : catalog.of(type));
    if (facts.conventions != null) {
      sections.add(facts.conventions);
    }
    Ending stated = statedIn(sections);
    for (Profile profile : catalog.profiles()) {
      if (profile.name().equals(profileName)) {
        stated = stated == null ? profile.ending() : stated;
        // A pool's rules are about its objects, whose own classes have no section.
        sections.addAll(facts.owner == null ? profile.types() : List.of());
      }
    }
    String retain = methodsOf(sections, Verb.RETAIN);
    return new Note.Traits(
        stated == null ? byNames(sections) : stated,
        retain.isEmpty() ? "retain" : firstWord(retain),
        facts.has(Trait.HARMLESS),
        facts.has(Trait.NATIVE) || facts.has(Trait.NATIVE_VIEWS) || facts.has(Trait.OFF_HEAP));
  }

  private static @Nullable Ending statedIn(List<TypeRules> sections) {
    for (TypeRules section : sections) {
      if (section.ending() != null) {
        return section.ending();
      }
    }
    return null;
  }

  private static Ending byNames(List<TypeRules> sections) {
    if (!(methodsOf(sections, Verb.RETAIN) + methodsOf(sections, Verb.TRY_RETAIN)).isEmpty()) {
      return Ending.RELEASE;
    }
    String releases = methodsOf(sections, Verb.RELEASE);
    String names = releases.isEmpty() ? methodsOf(sections, Verb.CLOSE) : releases;
    names = (names.isEmpty() ? methodsOf(sections, Verb.DEATH) : names).toLowerCase(Locale.ROOT);
    if (names.startsWith("return") || firstWord(names).contains("recycle")) {
      return Ending.RETURN;
    }
    return firstWord(names).matches(".*(close|dispose|destroy|shutdown).*")
        ? Ending.CLOSE
        : Ending.RELEASE;
  }

  /** The methods of the first rule with that verb, as they are written, or nothing. */
  private static String methodsOf(List<TypeRules> sections, Verb verb) {
    for (TypeRules section : sections) {
      for (Rule rule : section.rules()) {
        if (rule.verb() == verb && rule.conditions().isEmpty()) {
          return rule.methods().toString();
        }
      }
    }
    return "";
  }

  private static String firstWord(String methods) {
    int end = 0;
    while (end < methods.length() && Character.isJavaIdentifierPart(methods.charAt(end))) {
      end++;
    }
    return methods.substring(0, end);
  }
}
