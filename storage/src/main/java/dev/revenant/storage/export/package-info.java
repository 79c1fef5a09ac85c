/** Streams the event timeline to other tools' formats. See docs/export.md. */
@NullMarked
package dev.revenant.storage.export;

import org.jspecify.annotations.NullMarked;
