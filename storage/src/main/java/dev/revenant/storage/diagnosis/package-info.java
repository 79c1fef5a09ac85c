/**
 * Turns histories into findings: which steps pair up, which line is to blame, and what to do. Only
 * {@link dev.revenant.storage.diagnosis.Evidence} and {@link
 * dev.revenant.storage.diagnosis.Findings} query the store.
 */
@NullMarked
package dev.revenant.storage.diagnosis;

import org.jspecify.annotations.NullMarked;
