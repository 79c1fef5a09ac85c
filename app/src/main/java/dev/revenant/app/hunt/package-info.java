/** Plans and records the runs of a hunt, for the command line and the window alike. */
@NullMarked
package dev.revenant.app.hunt;

import org.jspecify.annotations.NullMarked;
