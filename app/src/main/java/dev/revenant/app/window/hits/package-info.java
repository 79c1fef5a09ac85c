/** The list of hits, grouped by cause, beside the chosen one's lifetime. */
@NullMarked
package dev.revenant.app.window.hits;

import org.jspecify.annotations.NullMarked;
