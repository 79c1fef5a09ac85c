/** The wire format, which is also the trace file's format. See docs/trace-format.md. */
@NullMarked
package dev.revenant.agent.wire;

import org.jspecify.annotations.NullMarked;
