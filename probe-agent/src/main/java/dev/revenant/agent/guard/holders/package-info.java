/** Ties an object to another that holds it, by a rule or by a look into its fields. */
@NullMarked
package dev.revenant.agent.guard.holders;

import org.jspecify.annotations.NullMarked;
