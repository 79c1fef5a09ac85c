/** Answers the questions that reports and views ask of a loaded trace. */
@NullMarked
package dev.revenant.storage.query;

import org.jspecify.annotations.NullMarked;
