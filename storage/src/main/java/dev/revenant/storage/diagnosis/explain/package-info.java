/** Puts a mistake and its usual cure into sentences. */
@NullMarked
package dev.revenant.storage.diagnosis.explain;

import org.jspecify.annotations.NullMarked;
