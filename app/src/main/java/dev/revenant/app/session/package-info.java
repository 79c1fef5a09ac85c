/** Starts, stops and saves recordings, for the commands and the window alike. */
@NullMarked
package dev.revenant.app.session;

import org.jspecify.annotations.NullMarked;
