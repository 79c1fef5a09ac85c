/** The desktop window. Each feature is a package below, with a view and a view model. */
@NullMarked
package dev.revenant.app.window;

import org.jspecify.annotations.NullMarked;
