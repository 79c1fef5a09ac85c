/** Keeps text that came from a profiled program harmless. */
@NullMarked
package dev.revenant.storage.text;

import org.jspecify.annotations.NullMarked;
