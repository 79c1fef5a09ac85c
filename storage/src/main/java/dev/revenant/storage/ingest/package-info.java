/** Fills the tables from a trace, live or saved, on a thread of its own. */
@NullMarked
package dev.revenant.storage.ingest;

import org.jspecify.annotations.NullMarked;
