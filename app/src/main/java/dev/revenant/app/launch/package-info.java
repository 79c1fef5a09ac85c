/** A command to record: its words, its file, and how its JVMs get the agent. */
@NullMarked
package dev.revenant.app.launch;

import org.jspecify.annotations.NullMarked;
