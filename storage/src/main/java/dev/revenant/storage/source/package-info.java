/** Finds the source files of stack frames in the user's repository. */
@NullMarked
package dev.revenant.storage.source;

import org.jspecify.annotations.NullMarked;
