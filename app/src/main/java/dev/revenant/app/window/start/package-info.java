/** The start page: launch, attach, listen, open a trace or run the demo. */
@NullMarked
package dev.revenant.app.window.start;

import org.jspecify.annotations.NullMarked;
