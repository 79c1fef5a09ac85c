/** Traces the methods of busy stacks, so that those need no walk. */
@NullMarked
package dev.revenant.agent.instrument.hotstack;

import org.jspecify.annotations.NullMarked;
