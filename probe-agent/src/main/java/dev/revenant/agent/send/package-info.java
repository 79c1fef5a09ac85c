/** The journal of events, and its way to a collector or a file. */
@NullMarked
package dev.revenant.agent.send;

import org.jspecify.annotations.NullMarked;
