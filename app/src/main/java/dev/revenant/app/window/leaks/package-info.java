/** Objects that were never released, grouped by where they were born. */
@NullMarked
package dev.revenant.app.window.leaks;

import org.jspecify.annotations.NullMarked;
