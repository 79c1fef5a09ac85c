/** The agent's options, shared with the commands that start it. */
@NullMarked
package dev.revenant.agent.options;

import org.jspecify.annotations.NullMarked;
