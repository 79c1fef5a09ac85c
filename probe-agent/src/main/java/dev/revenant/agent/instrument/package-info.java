/** Puts guards into classes, and takes them out again. */
@NullMarked
package dev.revenant.agent.instrument;

import org.jspecify.annotations.NullMarked;
