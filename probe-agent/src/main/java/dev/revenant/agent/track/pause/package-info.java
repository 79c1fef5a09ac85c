/** Holds threads at the calls that a hunt suspects. See docs/hunting.md. */
@NullMarked
package dev.revenant.agent.track.pause;

import org.jspecify.annotations.NullMarked;
