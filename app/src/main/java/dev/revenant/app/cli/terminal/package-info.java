/** Standard streams, signals and exit statuses. */
@NullMarked
package dev.revenant.app.cli.terminal;

import org.jspecify.annotations.NullMarked;
