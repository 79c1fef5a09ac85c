/** Finds the tracked objects that a task carries to another thread. */
@NullMarked
package dev.revenant.agent.handoff;

import org.jspecify.annotations.NullMarked;
