/** What all views of one recording share: its store, the range, the process and the playhead. */
@NullMarked
package dev.revenant.app.window.inspection;

import org.jspecify.annotations.NullMarked;
