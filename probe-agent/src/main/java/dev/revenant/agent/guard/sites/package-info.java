/** The guards of single instructions in the program's own code. */
@NullMarked
package dev.revenant.agent.guard.sites;

import org.jspecify.annotations.NullMarked;
