/** Finds the calls that might lose a race, and the pause behind a hit. See docs/hunting.md. */
@NullMarked
package dev.revenant.storage.hunt;

import org.jspecify.annotations.NullMarked;
