/** The program that writes the messages of the tests that the agent fails. */
@NullMarked
package dev.revenant.storage.failure;

import org.jspecify.annotations.NullMarked;
