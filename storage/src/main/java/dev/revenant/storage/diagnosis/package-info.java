/** Turns histories into findings, by way of evidence, pairing, blame and an explanation. */
@NullMarked
package dev.revenant.storage.diagnosis;

import org.jspecify.annotations.NullMarked;
