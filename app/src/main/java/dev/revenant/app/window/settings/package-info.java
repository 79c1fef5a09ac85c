/** What the window remembers between runs. */
@NullMarked
package dev.revenant.app.window.settings;

import org.jspecify.annotations.NullMarked;
