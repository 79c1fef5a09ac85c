/** The one door to a recording for reports, exports and the window. */
@NullMarked
package dev.revenant.storage.store;

import org.jspecify.annotations.NullMarked;
