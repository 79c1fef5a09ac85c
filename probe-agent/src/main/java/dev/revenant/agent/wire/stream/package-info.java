/** What carries notes and events: frames, the header of a file, and the talk on a connection. */
@NullMarked
package dev.revenant.agent.wire.stream;

import org.jspecify.annotations.NullMarked;
