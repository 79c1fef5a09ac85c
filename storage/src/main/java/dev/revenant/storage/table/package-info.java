/** Writes and reads the tables of {@code schema.sql}, for one process each. */
@NullMarked
package dev.revenant.storage.table;

import org.jspecify.annotations.NullMarked;
