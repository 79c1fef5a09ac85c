/** What runs when a guarded method is called. */
@NullMarked
package dev.revenant.agent.guard;

import org.jspecify.annotations.NullMarked;
