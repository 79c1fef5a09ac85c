/** Statistics for each class, down to any object's history. */
@NullMarked
package dev.revenant.app.window.objects;

import org.jspecify.annotations.NullMarked;
