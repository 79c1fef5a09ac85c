package dev.revenant.agent.profile;

import dev.revenant.agent.wire.Ending;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a profile says of one type and its subtypes. Only the parser changes it. */
public final class TypeRules {
  /** A line of one word in a type's section. */
  public enum Trait {
    /** Objects of the type have no lifetime. */
    UNTRACKED,
    /** Its own methods pass each use on to methods that are guarded, so they need no guard. */
    DELEGATES,
    /** They need not be released, so they are never leaks. */
    COLLECTABLE,
    /** They hold only heap memory, so nothing is lost where the collector takes one unreleased. */
    HARMLESS,
    /** Using a dead one touches freed native memory. */
    NATIVE,
    /** Using an escaped view of a dead one touches freed native memory. */
    NATIVE_VIEWS,
    /** Their death frees native memory, so the last such deaths are listed after a crash. */
    OFF_HEAP,
    /** Their pool hands out the very same ByteBuffer again, so even an empty one is not theirs. */
    POOLED_VIEWS,
    /** They must go back to their pool, because they hold on to their memory. */
    NO_QUARANTINE,
    /** It hands out or takes back the program's own objects, whose fields are then guarded. */
    LENDS,
    /** Where the class is guarded as it loads, it gets a field for the lifetime, for speed. */
    SLOT,
    /** Its rules come from the names of its methods, as with {@code --track}. */
    CONVENTIONAL
  }

  private final Profile profile;
  private final String place;
  private final ClassPattern pattern;
  final List<Rule> rules = new ArrayList<>();
  final Set<Trait> traits = EnumSet.noneOf(Trait.class);
  @Nullable Expression view;
  @Nullable Expression count;
  @Nullable Ending ending;
  @Nullable TypeRules selfCounted;

  /** Where it holds only for the subtypes that count for themselves, their names so far. */
  @Nullable Set<String> claimed;

  TypeRules(Profile profile, String place, ClassPattern pattern) {
    this.profile = profile;
    this.place = place;
    this.pattern = pattern;
  }

  public Profile profile() {
    return profile;
  }

  public String place() {
    return place;
  }

  public ClassPattern pattern() {
    return pattern;
  }

  public List<Rule> rules() {
    return rules;
  }

  public Set<Trait> traits() {
    return traits;
  }

  /** The object whose lifetime this type's objects share. */
  public @Nullable Expression view() {
    return view;
  }

  /** The library's own count. */
  public @Nullable Expression count() {
    return count;
  }

  public @Nullable Ending ending() {
    return ending;
  }

  /** The section for those of its subtypes that keep a count of their own, if there is one. */
  public @Nullable TypeRules selfCounted() {
    return selfCounted;
  }

  /** Whether it names only the classes that were claimed for it. */
  public boolean isSelective() {
    return claimed != null;
  }

  public void claim(String className) {
    Objects.requireNonNull(claimed).add(className);
  }

  boolean names(String className) {
    return claimed == null ? pattern.matches(className) : claimed.contains(className);
  }

  public boolean has(Verb verb) {
    for (Rule rule : rules) {
      if (rule.verb() == verb) {
        return true;
      }
    }
    return false;
  }

  /** Whether this type's objects have lifetimes of their own. */
  public boolean isOwner() {
    for (Rule rule : rules) {
      if (rule.verb() == Verb.BIRTH && rule.subject().isThis()) {
        return true;
      }
    }
    return false;
  }
}
