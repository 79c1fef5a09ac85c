/** The timeline across the top: live objects and bytes, the event rate, and a flag for each hit. */
@NullMarked
package dev.revenant.app.window.timeline;

import org.jspecify.annotations.NullMarked;
