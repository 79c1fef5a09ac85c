/** Lifetimes, their counts, and hits. */
@NullMarked
package dev.revenant.agent.track;

import org.jspecify.annotations.NullMarked;
