/** Opens a line of source in the user's editor. */
@NullMarked
package dev.revenant.app.window.editor;

import org.jspecify.annotations.NullMarked;
