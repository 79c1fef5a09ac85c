/** Tables and lists: their columns, cells, selection and pages. */
@NullMarked
package dev.revenant.app.window.rows;

import org.jspecify.annotations.NullMarked;
