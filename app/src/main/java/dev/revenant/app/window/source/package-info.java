/** Finds a frame's source file and shows its line. */
@NullMarked
package dev.revenant.app.window.source;

import org.jspecify.annotations.NullMarked;
