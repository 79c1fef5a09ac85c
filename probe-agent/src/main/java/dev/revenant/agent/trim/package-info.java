/** Keeps a trace file within its size limit, for the collector and for an agent without one. */
@NullMarked
package dev.revenant.agent.trim;

import org.jspecify.annotations.NullMarked;
