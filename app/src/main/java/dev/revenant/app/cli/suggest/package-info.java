/** The command that finds the classes worth tracking. */
@NullMarked
package dev.revenant.app.cli.suggest;

import org.jspecify.annotations.NullMarked;
