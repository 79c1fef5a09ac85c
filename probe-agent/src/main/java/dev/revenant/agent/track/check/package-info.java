/** Checks uses of objects, and does what follows a hit. */
@NullMarked
package dev.revenant.agent.track.check;

import org.jspecify.annotations.NullMarked;
