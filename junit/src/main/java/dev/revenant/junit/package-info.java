/** Annotations for tests that misuse objects on purpose. The agent reads them. */
@NullMarked
package dev.revenant.junit;

import org.jspecify.annotations.NullMarked;
