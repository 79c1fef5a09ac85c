/** The near misses of a recording: places that are worth a hunt, and no findings. */
@NullMarked
package dev.revenant.app.window.leads;

import org.jspecify.annotations.NullMarked;
