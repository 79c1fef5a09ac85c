/** Loads a trace into a temporary H2 database, and answers queries on it. */
@NullMarked
package dev.revenant.storage.store;

import org.jspecify.annotations.NullMarked;
