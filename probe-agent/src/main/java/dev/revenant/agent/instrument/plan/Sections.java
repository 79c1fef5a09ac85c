package dev.revenant.agent.instrument.plan;

import dev.revenant.agent.profile.Rule;
import dev.revenant.agent.profile.TypeRules;
import java.util.ArrayList;
import java.util.List;

/**
 * The profile sections that apply to a class.
 *
 * @param own those that name the class itself
 * @param all those, and the ones that name its supertypes and have a rule for subtypes
 * @param late those made from conventions, for it or its subclasses
 */
public record Sections(List<TypeRules> own, List<TypeRules> all, List<TypeRules> late) {
  public Sections {
    List<TypeRules> applying = new ArrayList<>();
    for (TypeRules type : all) {
      if (own.contains(type) || reachesSubtypes(type)) {
        applying.add(type);
      }
    }
    all = applying;
  }

  public boolean isEmpty() {
    return all.isEmpty() && late.isEmpty();
  }

  /**
   * Whether its objects have no lifetime, of their own or of another's, or other methods see their
   * uses.
   */
  boolean spareUses() {
    for (TypeRules type : own) {
      if (type.traits().contains(TypeRules.Trait.DELEGATES)
          || (type.traits().contains(TypeRules.Trait.UNTRACKED) && type.view() == null)) {
        return true;
      }
    }
    return false;
  }

  boolean haveSlot() {
    for (TypeRules type : all) {
      if (type.traits().contains(TypeRules.Trait.SLOT)) {
        return true;
      }
    }
    return false;
  }

  /** Whether an object can be alive before this class's constructor has finished. */
  public boolean bearsInConstructor() {
    for (TypeRules type : all) {
      for (Rule rule : type.rules()) {
        if (rule.bearsInConstructor()) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean reachesSubtypes(TypeRules type) {
    for (Rule rule : type.rules()) {
      if (!rule.has(Rule.Flag.EXACT) || rule.bearsInConstructor()) {
        return true;
      }
    }
    return type.traits().contains(TypeRules.Trait.SLOT);
  }
}
