/** The launched program's output. */
@NullMarked
package dev.revenant.app.window.console;

import org.jspecify.annotations.NullMarked;
