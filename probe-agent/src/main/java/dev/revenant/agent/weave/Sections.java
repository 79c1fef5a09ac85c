package dev.revenant.agent.weave;

import dev.revenant.agent.profile.TypeRules;
import java.util.List;

/**
 * The profile sections that apply to a class.
 *
 * @param own those that name the class itself
 * @param all those, and the ones that name its supertypes
 * @param late those made from conventions, for it or its subclasses
 */
record Sections(List<TypeRules> own, List<TypeRules> all, List<TypeRules> late) {
  boolean isEmpty() {
    return all.isEmpty() && late.isEmpty();
  }
}
