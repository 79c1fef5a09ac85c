/** Moves the playhead through a finished recording. */
@NullMarked
package dev.revenant.app.window.replay;

import org.jspecify.annotations.NullMarked;
