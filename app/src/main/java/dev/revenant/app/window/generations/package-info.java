/** What was born after a marked moment and still lives. */
@NullMarked
package dev.revenant.app.window.generations;

import org.jspecify.annotations.NullMarked;
