/** The temporary H2 database, whose tables {@code schema.sql} describes. */
@NullMarked
package dev.revenant.storage.db;

import org.jspecify.annotations.NullMarked;
