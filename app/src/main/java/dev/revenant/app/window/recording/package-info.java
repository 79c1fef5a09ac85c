/** A recording that is open in the window: live from a session, or read from a trace file. */
@NullMarked
package dev.revenant.app.window.recording;

import org.jspecify.annotations.NullMarked;
