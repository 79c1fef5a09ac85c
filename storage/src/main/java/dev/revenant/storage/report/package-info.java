/** A recording's findings as text, JSON or HTML, and the verdict for a build. */
@NullMarked
package dev.revenant.storage.report;

import org.jspecify.annotations.NullMarked;
