/** Reads, writes and trims trace files. */
@NullMarked
package dev.revenant.storage.trace;

import org.jspecify.annotations.NullMarked;
