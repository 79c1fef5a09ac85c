/** A guard for each kind of rule. */
@NullMarked
package dev.revenant.agent.guard.rules;

import org.jspecify.annotations.NullMarked;
