/** The commands. */
@NullMarked
package dev.revenant.app.cli;

import org.jspecify.annotations.NullMarked;
