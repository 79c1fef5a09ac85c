/** A stack with its library frames folded. */
@NullMarked
package dev.revenant.app.window.stack;

import org.jspecify.annotations.NullMarked;
