/** Findings that the user knows of and does not want reported. */
@NullMarked
package dev.revenant.storage.suppress;

import org.jspecify.annotations.NullMarked;
