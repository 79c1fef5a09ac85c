/** The first bytes of buffers, kept at their death for a later hit. */
@NullMarked
package dev.revenant.agent.track.capture;

import org.jspecify.annotations.NullMarked;
