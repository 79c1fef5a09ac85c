/** The guards of the rules that tie one object to another that holds it. */
@NullMarked
package dev.revenant.agent.guard.holders;

import org.jspecify.annotations.NullMarked;
