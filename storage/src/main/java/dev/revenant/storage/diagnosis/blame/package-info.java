/** Weighs the pairing and the hand-offs into suspects, and says how sure it is. */
@NullMarked
package dev.revenant.storage.diagnosis.blame;

import org.jspecify.annotations.NullMarked;
