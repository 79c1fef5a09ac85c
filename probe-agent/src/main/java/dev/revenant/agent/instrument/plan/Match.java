package dev.revenant.agent.instrument.plan;

import dev.revenant.agent.profile.Rule;
import dev.revenant.agent.profile.TypeRules;

/**
 * A rule that applies to a method.
 *
 * @param late whether it was made from conventions, and so holds for some subclasses only
 */
record Match(TypeRules type, Rule rule, boolean late) {}
