/** Times the window, from inside its package. */
@NullMarked
package dev.revenant.app.window;

import org.jspecify.annotations.NullMarked;
