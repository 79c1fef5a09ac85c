/** Runs users' SQL on a recording. See docs/sql.md. */
@NullMarked
package dev.revenant.storage.sql;

import org.jspecify.annotations.NullMarked;
