/** What a view model needs of the world around it: dialogs, the clipboard and worker threads. */
@NullMarked
package dev.revenant.app.window.desktop;

import org.jspecify.annotations.NullMarked;
