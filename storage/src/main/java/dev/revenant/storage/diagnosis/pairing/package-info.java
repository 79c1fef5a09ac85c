/** Works out which release gives back which reference. */
@NullMarked
package dev.revenant.storage.diagnosis.pairing;

import org.jspecify.annotations.NullMarked;
