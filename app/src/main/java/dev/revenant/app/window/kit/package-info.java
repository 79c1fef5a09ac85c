/** What every feature of the window shares: texts, icons, themes and small controls. */
@NullMarked
package dev.revenant.app.window.kit;

import org.jspecify.annotations.NullMarked;
