/** Starts and stops the agent. */
@NullMarked
package dev.revenant.agent;

import org.jspecify.annotations.NullMarked;
