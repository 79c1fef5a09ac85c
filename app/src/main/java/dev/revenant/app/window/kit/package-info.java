/** What every feature of the window shares: texts, icons, small controls and background work. */
@NullMarked
package dev.revenant.app.window.kit;

import org.jspecify.annotations.NullMarked;
