/** Puts calls to the guards into classes. */
@NullMarked
package dev.revenant.agent.weave;

import org.jspecify.annotations.NullMarked;
