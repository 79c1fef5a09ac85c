/** The SQL tab: the schema, a query and its rows. */
@NullMarked
package dev.revenant.app.window.sql;

import org.jspecify.annotations.NullMarked;
