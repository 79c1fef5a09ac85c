/** Gathers from the store all that a diagnosis of one lifetime goes by. */
@NullMarked
package dev.revenant.storage.diagnosis.evidence;

import org.jspecify.annotations.NullMarked;
