/** The commands that read a trace. */
@NullMarked
package dev.revenant.app.cli.reading;

import org.jspecify.annotations.NullMarked;
