/** A recording as a whole: its processes, the part of it that a query sees, and its sums. */
@NullMarked
package dev.revenant.storage.model.recording;

import org.jspecify.annotations.NullMarked;
