/** Writes the event timeline to a file. */
@NullMarked
package dev.revenant.app.window.export;

import org.jspecify.annotations.NullMarked;
