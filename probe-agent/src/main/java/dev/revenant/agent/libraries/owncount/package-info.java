/** Which calls use a dead object whose class keeps a count of its own. */
@NullMarked
package dev.revenant.agent.libraries.owncount;

import org.jspecify.annotations.NullMarked;
